"""OpenAI's own client against the gateway. OpenAiClientIT sets up the providers and keys, and runs this file."""

import base64
import os
import struct
import unittest

import httpx
import openai
from openai.types.chat import ChatCompletion, ChatCompletionFunctionToolParam, ChatCompletionMessageParam

QUESTION: list[ChatCompletionMessageParam] = [{"role": "user", "content": "What is the weather in Zürich?"}]
ANSWER = "It is 21 °C and sunny."
WEATHER: ChatCompletionFunctionToolParam = {
    "type": "function",
    "function": {
        "name": "weather",
        "strict": True,
        "parameters": {
            "type": "object",
            "properties": {"city": {"type": "string"}},
            "required": ["city"],
            "additionalProperties": False,
        },
    },
}
TOOL_CALLS = [("call-0", "weather", '{"city": "Zürich"}'), ("call-1", "weather", '{"city": "Oslo"}')]


class GatewayTest(unittest.TestCase):
    """Gives each test a client, and records the requests that its clients send."""

    def setUp(self) -> None:
        self.requests: list[httpx.Request] = []
        self.client = self.connect(os.environ["KEY"])

    def connect(self, key: str, max_retries: int = 0) -> openai.OpenAI:
        client = openai.OpenAI(
            base_url=os.environ["GATEWAY_URL"] + "/v1",
            api_key=key,
            max_retries=max_retries,
            timeout=60,
            http_client=openai.DefaultHttpxClient(event_hooks={"request": [self.requests.append]}),
        )
        self.addCleanup(client.close)
        return client


def ask(client: openai.OpenAI, model: str = "chat") -> ChatCompletion:
    return client.chat.completions.create(model=model, messages=QUESTION)


def tool_calls(completion: ChatCompletion) -> list[tuple[str, str, str]]:
    calls = completion.choices[0].message.tool_calls or []
    return [(call.id, call.function.name, call.function.arguments) for call in calls if call.type == "function"]


class Chat(GatewayTest):
    def test_plain_call_has_the_answer_and_its_usage(self) -> None:
        completion = ask(self.client)

        self.assertEqual(completion.choices[0].message.content, ANSWER)
        self.assertEqual(completion.choices[0].finish_reason, "stop")
        assert completion.usage is not None
        self.assertEqual((completion.usage.prompt_tokens, completion.usage.completion_tokens), (12, 7))

    def test_stream_has_a_choice_in_every_chunk_and_no_usage(self) -> None:
        chunks = list(self.client.chat.completions.create(model="chat", messages=QUESTION, stream=True))

        self.assertEqual("".join(chunk.choices[0].delta.content or "" for chunk in chunks), ANSWER)
        self.assertEqual(chunks[-1].choices[0].finish_reason, "stop")
        self.assertEqual([chunk.usage for chunk in chunks if chunk.usage], [])

    def test_stream_ends_with_its_usage_when_asked(self) -> None:
        *_, last = self.client.chat.completions.create(
            model="chat", messages=QUESTION, stream=True, stream_options={"include_usage": True}
        )

        self.assertEqual(last.choices, [])
        assert last.usage is not None
        self.assertEqual(last.usage.total_tokens, 19)


class Tools(GatewayTest):
    def test_plain_tool_calls_and_their_results_lead_to_an_answer(self) -> None:
        first = self.client.chat.completions.create(model="chat", messages=QUESTION, tools=[WEATHER])
        self.assertEqual(first.choices[0].finish_reason, "tool_calls")
        self.assertEqual(tool_calls(first), TOOL_CALLS)

        history: list[ChatCompletionMessageParam] = [
            *QUESTION,
            {
                "role": "assistant",
                "tool_calls": [
                    {"id": call_id, "type": "function", "function": {"name": name, "arguments": arguments}}
                    for call_id, name, arguments in tool_calls(first)
                ],
            },
            {"role": "tool", "tool_call_id": "call-0", "content": "sunny"},
            {"role": "tool", "tool_call_id": "call-1", "content": "snow"},
        ]
        second = self.client.chat.completions.create(model="chat", messages=history, tools=[WEATHER])
        self.assertEqual(second.choices[0].message.content, "call-0: sunny, call-1: snow")

    def test_client_puts_streamed_tool_calls_together(self) -> None:
        with self.client.chat.completions.stream(model="chat", messages=QUESTION, tools=[WEATHER]) as stream:
            completion = stream.get_final_completion()

        self.assertEqual(completion.choices[0].finish_reason, "tool_calls")
        self.assertEqual(tool_calls(completion), TOOL_CALLS)


class Embeddings(GatewayTest):
    def test_each_text_gets_its_vector(self) -> None:
        response = self.client.embeddings.create(model="embed", input=["red apple", "apple red", "blue sky today"])

        first, same_words, other = (item.embedding for item in response.data)
        self.assertEqual(first, same_words)
        self.assertNotEqual(first, other)
        self.assertEqual(response.usage.prompt_tokens, 7)

    def test_both_encodings_hold_the_same_numbers(self) -> None:
        floats = self.client.embeddings.create(model="embed", input="apple", encoding_format="float").data[0].embedding
        packed = self.client.embeddings.create(model="embed", input="apple", encoding_format="base64").data[0].embedding

        self.assertEqual(max(floats), 1)
        self.assertEqual(list(struct.unpack(f"<{len(floats)}f", base64.b64decode(str(packed)))), floats)


class Models(GatewayTest):
    def test_list_has_the_offered_models_and_no_others(self) -> None:
        names = {model.id for model in self.client.models.list()}

        self.assertEqual(names, {"chat", "embed", "failing", "cut-off"})


class Errors(GatewayTest):
    def assert_described(self, error: openai.APIError) -> None:
        """The client finds these only in OpenAI's shape of an error."""
        assert isinstance(error.body, dict)
        self.assertTrue(error.body["message"])
        self.assertTrue(error.type)
        self.assertNotIn(os.environ["PROVIDER_KEY"], str(error.body))
        self.assertNotIn("127.0.0.1", str(error.body))

    def test_field_that_is_not_allowed_is_a_bad_request(self) -> None:
        with self.assertRaises(openai.BadRequestError) as raised:
            self.client.chat.completions.create(model="chat", messages=QUESTION, web_search_options={})

        self.assert_described(raised.exception)
        self.assertIn("web_search_options", raised.exception.message)

    def test_wrong_key_is_an_authentication_error(self) -> None:
        with self.assertRaises(openai.AuthenticationError) as raised:
            ask(self.connect("sk-not-a-key-of-this-gateway"))

        self.assert_described(raised.exception)

    def test_key_without_the_scope_is_denied(self) -> None:
        with self.assertRaises(openai.PermissionDeniedError) as raised:
            ask(self.connect(os.environ["KEY_WITHOUT_SCOPE"]))

        self.assert_described(raised.exception)

    def test_unknown_model_is_not_found(self) -> None:
        with self.assertRaises(openai.NotFoundError) as raised:
            ask(self.client, "no-such-model")

        self.assert_described(raised.exception)
        self.assertEqual(raised.exception.code, "model_not_found")

    def test_rate_limit_says_when_to_retry(self) -> None:
        client = self.connect(os.environ["KEY_FOR_ONE_CALL_A_MINUTE"])
        ask(client)
        with self.assertRaises(openai.RateLimitError) as raised:
            ask(client)

        self.assert_described(raised.exception)
        self.assertNotEqual(raised.exception.code, "insufficient_quota")
        self.assertGreater(int(raised.exception.response.headers["Retry-After"]), 0)

    def test_spend_limit_is_not_retried(self) -> None:
        with self.assertRaises(openai.RateLimitError) as raised:
            ask(self.connect(os.environ["KEY_WITHOUT_MONEY"], max_retries=2))

        self.assert_described(raised.exception)
        self.assertEqual(raised.exception.code, "insufficient_quota")
        self.assertEqual(len(self.requests), 1)

    def test_failing_provider_is_a_server_error(self) -> None:
        with self.assertRaises(openai.InternalServerError) as raised:
            ask(self.client, "failing")

        self.assert_described(raised.exception)

    def test_stream_that_is_cut_off_raises_after_its_text(self) -> None:
        stream = self.client.chat.completions.create(model="cut-off", messages=QUESTION, stream=True)
        text = ""
        with self.assertRaises(openai.APIError) as raised:
            for chunk in stream:
                text += chunk.choices[0].delta.content or ""

        self.assert_described(raised.exception)
        self.assertEqual(text, "It is ")


if __name__ == "__main__":
    unittest.main(verbosity=2)
