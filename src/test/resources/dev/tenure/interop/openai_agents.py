"""OpenAI's own client calls agents as models. AgentClientsIT sets up the agents and the key, and runs this file."""

import os
import unittest

import httpx
import openai
from openai.types.chat import ChatCompletionMessageParam

CHAT = "agent/" + os.environ["CHAT_AGENT"]
MEMORY = "agent/" + os.environ["MEMORY_AGENT"]


def user(text: str) -> ChatCompletionMessageParam:
    return {"role": "user", "content": text}


class AgentTest(unittest.TestCase):
    """Gives each test a client that retries as it does by default, and records the requests that it sends."""

    def setUp(self) -> None:
        self.requests: list[httpx.Request] = []
        self.client = openai.OpenAI(
            base_url=os.environ["GATEWAY_URL"] + "/v1",
            api_key=os.environ["KEY"],
            timeout=120,
            http_client=openai.DefaultHttpxClient(event_hooks={"request": [self.requests.append]}),
        )
        self.addCleanup(self.client.close)


class Calls(AgentTest):
    def test_agents_are_listed_as_models(self) -> None:
        self.assertEqual([model.id for model in self.client.models.list() if "/" in model.id], [CHAT, MEMORY])

    def test_plain_call_has_the_answer_and_its_usage(self) -> None:
        completion = self.client.chat.completions.create(model=CHAT, messages=[user("Grüezi!")], temperature=0.2)

        self.assertEqual(completion.model, CHAT)
        self.assertEqual(completion.choices[0].message.content, "You said: Grüezi!")
        self.assertEqual(completion.choices[0].finish_reason, "stop")
        assert completion.usage is not None
        self.assertEqual((completion.usage.prompt_tokens, completion.usage.completion_tokens), (12, 7))

    def test_stream_has_each_word_and_then_the_usage(self) -> None:
        *chunks, last = self.client.chat.completions.create(
            model=CHAT, messages=[user("Grüezi!")], stream=True, stream_options={"include_usage": True}
        )

        words = [chunk.choices[0].delta.content for chunk in chunks if chunk.choices[0].delta.content]
        self.assertEqual(words, ["You ", "said: ", "Grüezi!"])
        self.assertEqual(chunks[-1].choices[0].finish_reason, "stop")
        assert last.usage is not None
        self.assertEqual(last.usage.total_tokens, 19)

    def test_flow_without_a_model_streams_its_whole_text(self) -> None:
        with self.client.chat.completions.stream(model=MEMORY, messages=[user("All at once")]) as stream:
            message = stream.get_final_completion().choices[0].message

        self.assertEqual(message.role, "assistant")
        self.assertRegex(message.content or "", "All at once$")


class Sessions(AgentTest):
    """The agent answers with its session's history and its input."""

    def say(self, messages: list[ChatCompletionMessageParam], headers: dict[str, str]) -> str:
        completion = self.client.chat.completions.create(model=MEMORY, messages=messages, extra_headers=headers)
        return completion.choices[0].message.content or ""

    def test_session_remembers_earlier_calls_and_takes_only_the_last_message(self) -> None:
        self.say([user("apples")], {"X-Session-Id": "fruit"})

        answer = self.say([user("never sent"), user("pears")], {"X-Session-Id": "fruit"})

        self.assertRegex(answer, "(?s)apples.*pears")
        self.assertNotIn("never sent", answer)
        self.assertNotIn("apples", self.say([user("leeks")], {"X-Session-Id": "vegetables"}))

    def test_side_call_stays_out_of_the_session(self) -> None:
        # Open WebUI sends the header with every call, and leaves it empty for the user's own messages.
        chat = {"X-OpenWebUI-Chat-Id": "chat-1", "X-Side-Call": ""}
        self.say([user("apples")], chat)
        self.say([user("Write a title")], chat | {"X-Side-Call": "title_generation"})

        answer = self.say([user("pears")], chat)

        self.assertIn("apples", answer)
        self.assertNotIn("Write a title", answer)

    def test_call_without_a_session_sends_the_transcript(self) -> None:
        answer = self.say([user("apples"), {"role": "assistant", "content": "plums"}, user("pears")], {})

        self.assertRegex(answer, "(?s)apples.*plums.*pears")


class Errors(AgentTest):
    def test_failed_run_is_not_retried(self) -> None:
        with self.assertRaises(openai.InternalServerError) as raised:
            self.client.chat.completions.create(model=CHAT, messages=[user("Please fail.")])

        self.assertEqual(raised.exception.status_code, 502)
        self.assertGreater(self.client.max_retries, 0)
        self.assertEqual(len(self.requests), 1)

    def test_failed_stream_raises_and_is_not_retried(self) -> None:
        with self.assertRaises(openai.APIError) as raised:
            list(self.client.chat.completions.create(model=CHAT, messages=[user("Please fail.")], stream=True))

        self.assertEqual((raised.exception.code or "").upper(), "RUNTIME_ERROR")
        self.assertEqual(len(self.requests), 1)

    def test_unknown_agent_is_not_found(self) -> None:
        with self.assertRaises(openai.NotFoundError):
            self.client.chat.completions.create(model="agent/no-such-agent", messages=[user("Hello")])

    def test_several_choices_are_refused(self) -> None:
        with self.assertRaises(openai.BadRequestError):
            self.client.chat.completions.create(model=CHAT, messages=[user("Hello")], n=2)


if __name__ == "__main__":
    unittest.main()
