import { list, parsed, words } from "./shared.mjs";

/** An LLM chat template over 41 messages. It is not HTML, so nothing is escaped, and Pug is left out. */
export const chat = {
  plainText: true,
  data: parsed({
    bos_token: "<s>",
    add_generation_prompt: true,
    messages: list(41, (index) => ({
      role: index === 0 ? "system" : ["tool", "user", "assistant", "assistant"][index % 4],
      content: ` ${words(30, index)}\n`,
      tool_calls: index % 4 === 3 ? [{ name: "search", arguments: `{"query": "${words(2, index)}"}` }] : undefined,
    })),
  }),
  jinja: {
    main: `{{- bos_token }}
{%- if messages[0]['role'] == 'system' %}
  {{- '<|system|>\\n' + messages[0]['content']|trim + '<|end|>\\n' }}
{%- endif %}
{%- for message in messages %}
  {%- if message['role'] == 'user' or (message['role'] == 'system' and not loop.first) %}
    {{- '<|' + message['role'] + '|>\\n' + message['content']|trim + '<|end|>\\n' }}
  {%- elif message['role'] == 'assistant' %}
    {{- '<|assistant|>\\n' + message['content']|trim }}
    {%- if message.tool_calls is defined %}
      {%- for tool in message.tool_calls %}
        {{- '\\n<call name="' ~ tool.name ~ '">' ~ tool.arguments ~ '</call>' }}
      {%- endfor %}
    {%- endif %}
    {{- '<|end|>\\n' }}
  {%- elif message['role'] == 'tool' %}
    {{- '<|result|>' + message['content'] + '<|end|>\\n' }}
  {%- endif %}
  {%- if loop.last and add_generation_prompt %}{{ '<|assistant|>\\n' }}{% endif %}
{%- endfor %}`,
  },
  liquid: {
    main: [
      "{{ bos_token }}{% if messages[0].role == 'system' %}<|system|>\n{{ messages[0].content | strip }}<|end|>\n{% endif %}",
      "{% for message in messages %}",
      "{% if message.role == 'user' or message.role == 'system' and forloop.first == false %}",
      "<|{{ message.role }}|>\n{{ message.content | strip }}<|end|>\n",
      "{% elsif message.role == 'assistant' %}<|assistant|>\n{{ message.content | strip }}",
      '{% for tool in message.tool_calls %}\n<call name="{{ tool.name }}">{{ tool.arguments }}</call>{% endfor %}<|end|>\n',
      "{% elsif message.role == 'tool' %}<|result|>{{ message.content }}<|end|>\n{% endif %}",
      "{% if forloop.last and add_generation_prompt %}<|assistant|>\n{% endif %}{% endfor %}",
    ].join(""),
  },
  eta: {
    main: [
      "<%~ it.bos_token %><% const messages = it.messages; if (messages[0].role === 'system') { %>",
      "<|system|>\n<%~ messages[0].content.trim() %><|end|>\n<% } %>",
      "<% for (let i = 0; i < messages.length; i++) { const { role, content, tool_calls } = messages[i]; %>",
      "<% if (role === 'user' || (role === 'system' && i > 0)) { %><|<%~ role %>|>\n<%~ content.trim() %><|end|>\n",
      "<% } else if (role === 'assistant') { %><|assistant|>\n<%~ content.trim() %>",
      '<% if (tool_calls) for (const tool of tool_calls) { %>\n<call name="<%~ tool.name %>">',
      "<%~ tool.arguments %></call><% } %><|end|>\n",
      "<% } else if (role === 'tool') { %><|result|><%~ content %><|end|>\n<% } } %>",
      "<% if (it.add_generation_prompt) { %><|assistant|>\n<% } %>",
    ].join(""),
  },
  js({ bos_token, messages, add_generation_prompt }) {
    let out = bos_token;
    for (const { role, content, tool_calls } of messages) {
      if (role === "tool") {
        out += `<|result|>${content}<|end|>\n`;
        continue;
      }
      out += `<|${role}|>\n${content.trim()}`;
      if (tool_calls) for (const tool of tool_calls) out += `\n<call name="${tool.name}">${tool.arguments}</call>`;
      out += "<|end|>\n";
    }
    return add_generation_prompt ? `${out}<|assistant|>\n` : out;
  },
};
