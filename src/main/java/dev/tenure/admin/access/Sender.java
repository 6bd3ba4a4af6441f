package dev.tenure.admin.access;

/** A verified credential. {@code tree} names the share of workers, memory and sockets that it uses. */
public record Sender(Credential credential, String tree) {}
