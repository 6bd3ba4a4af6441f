package dev.tenure.identity.provider;

import dev.tenure.registry.identity.ExternalUser;
import dev.tenure.registry.identity.ProviderLoginRepository;

/**
 * A provider or wallet has vouched for a user, in answer to a challenge of this browser.
 *
 * @param fresh whether the user has just shown credentials
 */
public record Proof(ProviderLoginRepository.Login login, Purpose purpose, ExternalUser user, boolean fresh) {}
