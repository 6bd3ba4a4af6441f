"""MCP's own Python client calls agents as tools. AgentClientsIT sets up the agents and the key, and runs this file."""

import os
import unittest
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import httpx2
from mcp import Client, MCPError
from mcp.client.streamable_http import streamable_http_client
from mcp.types import INVALID_PARAMS, CallToolResult, TextContent

CHAT = os.environ["CHAT_AGENT"]
MEMORY = os.environ["MEMORY_AGENT"]


def text_of(result: CallToolResult) -> str:
    return "".join(block.text for block in result.content if isinstance(block, TextContent))


class CurrentEra(unittest.IsolatedAsyncioTestCase):
    """The client as it comes, which asks the server for its versions and takes the newest."""

    mode = "auto"
    version = "2026-07-28"

    @asynccontextmanager
    async def connect(self) -> AsyncIterator[Client]:
        async with httpx2.AsyncClient(headers={"Authorization": "Bearer " + os.environ["KEY"]}, timeout=120) as http:
            transport = streamable_http_client(os.environ["GATEWAY_URL"] + "/mcp", http_client=http)
            async with Client(transport, mode=self.mode, read_timeout_seconds=120) as client:
                yield client

    async def test_agents_are_listed_as_tools(self) -> None:
        async with self.connect() as client:
            version = client.protocol_version
            tools = (await client.list_tools()).tools

        self.assertEqual(version, self.version)
        self.assertEqual([tool.name for tool in tools], [CHAT, MEMORY])
        self.assertEqual(set(tools[0].input_schema["properties"]), {"input", "sessionId"})
        self.assertEqual(tools[0].input_schema["required"], ["input"])

    async def test_call_has_the_text_and_the_body_of_the_run(self) -> None:
        async with self.connect() as client:
            result = await client.call_tool(CHAT, {"input": "Grüezi!"})

        self.assertFalse(result.is_error)
        self.assertEqual(text_of(result), "You said: Grüezi!")
        self.assertEqual(result.structured_content["output"], "You said: Grüezi!")
        self.assertEqual(result.structured_content["usage"]["totalTokens"], 19)

    async def test_progress_has_the_streamed_text(self) -> None:
        steps: list[float] = []
        pieces: list[str] = []

        async def record(progress: float, total: float | None, message: str | None) -> None:
            steps.append(progress)
            pieces.append(message or "")

        async with self.connect() as client:
            result = await client.call_tool(CHAT, {"input": "Grüezi!"}, progress_callback=record)

        self.assertEqual("".join(pieces), "You said: Grüezi!")
        self.assertEqual(steps, sorted(set(steps)))
        self.assertEqual(text_of(result), "You said: Grüezi!")

    async def test_session_id_of_a_result_continues_the_conversation(self) -> None:
        async with self.connect() as client:
            first = await client.call_tool(MEMORY, {"input": "apples"})
            session = first.structured_content["sessionId"]
            second = await client.call_tool(MEMORY, {"input": "pears", "sessionId": session})

        self.assertRegex(text_of(second), "(?s)apples.*pears")

    async def test_failed_run_is_a_result_with_is_error(self) -> None:
        async with self.connect() as client:
            result = await client.call_tool(CHAT, {"input": "Please fail."})

        self.assertTrue(result.is_error)
        self.assertIn("RUNTIME_ERROR", text_of(result))

    async def test_unknown_tool_is_a_protocol_error(self) -> None:
        async with self.connect() as client:
            with self.assertRaises(MCPError) as raised:
                await client.call_tool("no-such-agent", {"input": "Hello"})

        self.assertEqual(raised.exception.code, INVALID_PARAMS)


class EarlierEra(CurrentEra):
    """The same tests with a client that opens with `initialize`."""

    mode = "legacy"
    version = "2025-11-25"


if __name__ == "__main__":
    unittest.main()
