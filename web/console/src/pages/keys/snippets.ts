export interface Example {
  label: string;
  /** What to do with the code. */
  hint: string;
  code: string;
}

const VARIABLE = "TENURE_API_KEY";

function curl(url: string, body: object, key = `$${VARIABLE}`): Example {
  const code = `curl "${url}" \\
  -H "Authorization: Bearer ${key}" \\
  -H "Content-Type: application/json" \\
  -d '${JSON.stringify(body)}'`;
  return { label: "curl", hint: "Run this in a terminal.", code };
}

function openAi(gatewayUrl: string, model: string, embeds: boolean, key?: string): Example[] {
  const python = embeds
    ? `answer = client.embeddings.create(model="${model}", input="Hello")
print(answer.data[0].embedding)`
    : `answer = client.chat.completions.create(
    model="${model}",
    messages=[{"role": "user", "content": "Hello"}],
)
print(answer.choices[0].message.content)`;
  const javaScript = embeds
    ? `const answer = await client.embeddings.create({ model: "${model}", input: "Hello" });
console.log(answer.data[0].embedding);`
    : `const answer = await client.chat.completions.create({
  model: "${model}",
  messages: [{ role: "user", content: "Hello" }],
});
console.log(answer.choices[0].message.content);`;
  return [
    {
      label: "Python",
      hint: "Uses OpenAI's SDK: pip install openai",
      code: `${key ? "" : "import os\n"}from openai import OpenAI

client = OpenAI(
    base_url="${gatewayUrl}/v1",
    api_key=${key ? `"${key}"` : `os.environ["${VARIABLE}"]`},
)
${python}`,
    },
    {
      label: "JavaScript",
      hint: "Uses OpenAI's SDK: npm install openai",
      code: `import OpenAI from "openai";

const client = new OpenAI({
  baseURL: "${gatewayUrl}/v1",
  apiKey: ${key ? `"${key}"` : `process.env.${VARIABLE}`},
});
${javaScript}`,
    },
  ];
}

/** Without a key, the examples read it from the environment. */
export function agentExamples(gatewayUrl: string, agent: string, key?: string): Example[] {
  const headers = { Authorization: `Bearer ${key ?? `\${${VARIABLE}}`}` };
  return [
    curl(`${gatewayUrl}/agents/${agent}/run`, { input: "Hello" }, key),
    ...openAi(gatewayUrl, `agent/${agent}`, false, key),
    {
      label: "MCP",
      hint: "Add this to your MCP client's settings, such as .mcp.json for Claude Code.",
      code: JSON.stringify({ mcpServers: { [agent]: { type: "http", url: `${gatewayUrl}/mcp`, headers } } }, null, 2),
    },
  ];
}

export function modelExamples(gatewayUrl: string, model: string, embeds: boolean): Example[] {
  return [
    embeds
      ? curl(`${gatewayUrl}/v1/embeddings`, { model, input: "Hello" })
      : curl(`${gatewayUrl}/v1/chat/completions`, { model, messages: [{ role: "user", content: "Hello" }] }),
    ...openAi(gatewayUrl, model, embeds),
  ];
}
