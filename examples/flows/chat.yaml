# Passes its input to a language model. It has no model and no key: the agent's spec.model supplies both.
apiVersion: v1
kind: ConfigMap
metadata:
  name: chat
  namespace: tenure-flows
  annotations:
    tenure.dev/offered-to: "*"
data:
  flow.json: |
    {
      "name": "Assistant",
      "description": "A general assistant on the model that you choose. Its replies stream in as they are written.",
      "data": {
        "nodes": [
          {"id": "ChatInput-in", "type": "genericNode", "data": {"id": "ChatInput-in", "type": "ChatInput", "node": {"display_name": "Chat Input", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "str", "value": "", "show": true}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "User", "show": true}, "sender_name": {"type": "str", "value": "User", "show": true, "input_types": ["Message"]}}}}},
          {"id": "LanguageModel-llm", "type": "genericNode", "data": {"id": "LanguageModel-llm", "type": "LanguageModelComponent", "node": {"display_name": "Language Model", "base_classes": ["LanguageModel", "Message"], "outputs": [{"name": "text_output", "types": ["Message"], "method": "text_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "model": {"type": "model", "value": "", "show": true, "input_types": ["LanguageModel"]}, "api_key": {"type": "str", "value": "", "show": true}, "input_value": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "system_message": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "stream": {"type": "bool", "value": true, "show": true}, "temperature": {"type": "slider", "value": 0, "show": true}, "max_tokens": {"type": "int", "value": 200, "show": true}}}}},
          {"id": "ChatOutput-out", "type": "genericNode", "data": {"id": "ChatOutput-out", "type": "ChatOutput", "node": {"display_name": "Chat Output", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "other", "value": "", "show": true, "input_types": ["Data", "JSON", "DataFrame", "Table", "Message"]}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "Machine", "show": true}, "sender_name": {"type": "str", "value": "AI", "show": true, "input_types": ["Message"]}}}}}
        ],
        "edges": [
          {"source": "ChatInput-in", "target": "LanguageModel-llm", "data": {"sourceHandle": {"dataType": "ChatInput", "id": "ChatInput-in", "name": "message", "output_types": ["Message"]}, "targetHandle": {"fieldName": "input_value", "id": "LanguageModel-llm", "inputTypes": ["Message"], "type": "str"}}},
          {"source": "LanguageModel-llm", "target": "ChatOutput-out", "data": {"sourceHandle": {"dataType": "LanguageModelComponent", "id": "LanguageModel-llm", "name": "text_output", "output_types": ["Message"]}, "targetHandle": {"fieldName": "input_value", "id": "ChatOutput-out", "inputTypes": ["Data", "JSON", "DataFrame", "Table", "Message"], "type": "other"}}}
        ]
      }
    }
