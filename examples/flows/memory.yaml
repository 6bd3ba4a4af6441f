# Answers with the session's history and its input.
apiVersion: v1
kind: ConfigMap
metadata:
  name: memory
  namespace: tenure-flows
  annotations:
    tenure.dev/offered-to: "*"
data:
  flow.json: |
    {
      "name": "Session memory",
      "description": "Answers with the history of the session, followed by your message. It needs no model.",
      "data": {
        "nodes": [
          {"id": "ChatInput-in", "type": "genericNode", "data": {"id": "ChatInput-in", "type": "ChatInput", "node": {"display_name": "Chat Input", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "str", "value": "", "show": true}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "User", "show": true}, "sender_name": {"type": "str", "value": "User", "show": true, "input_types": ["Message"]}}}}},
          {"id": "Memory-history", "type": "genericNode", "data": {"id": "Memory-history", "type": "Memory", "node": {"display_name": "Message History", "base_classes": ["Message", "Table"], "outputs": [{"name": "messages_text", "types": ["Message"], "method": "retrieve_messages_as_text"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "mode": {"type": "tab", "value": "Retrieve", "show": true}, "n_messages": {"type": "int", "value": 100, "show": true}, "order": {"type": "str", "value": "Ascending", "show": true}, "sender_type": {"type": "str", "value": "Machine and User", "show": true}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "template": {"type": "str", "value": "{sender_name}: {text}", "input_types": ["Message"]}}}}},
          {"id": "CombineText-join", "type": "genericNode", "data": {"id": "CombineText-join", "type": "CombineText", "node": {"display_name": "Combine Text", "base_classes": ["Message"], "outputs": [{"name": "combined_text", "types": ["Message"], "method": "combine_texts"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "text1": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "text2": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "delimiter": {"type": "str", "value": " | ", "show": true, "input_types": ["Message"]}}}}},
          {"id": "ChatOutput-out", "type": "genericNode", "data": {"id": "ChatOutput-out", "type": "ChatOutput", "node": {"display_name": "Chat Output", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "other", "value": "", "show": true, "input_types": ["Data", "JSON", "DataFrame", "Table", "Message"]}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "Machine", "show": true}, "sender_name": {"type": "str", "value": "AI", "show": true, "input_types": ["Message"]}}}}}
        ],
        "edges": [
          {"source": "Memory-history", "target": "CombineText-join", "data": {"sourceHandle": {"dataType": "Memory", "id": "Memory-history", "name": "messages_text", "output_types": ["Message"]}, "targetHandle": {"fieldName": "text1", "id": "CombineText-join", "inputTypes": ["Message"], "type": "str"}}},
          {"source": "ChatInput-in", "target": "CombineText-join", "data": {"sourceHandle": {"dataType": "ChatInput", "id": "ChatInput-in", "name": "message", "output_types": ["Message"]}, "targetHandle": {"fieldName": "text2", "id": "CombineText-join", "inputTypes": ["Message"], "type": "str"}}},
          {"source": "CombineText-join", "target": "ChatOutput-out", "data": {"sourceHandle": {"dataType": "CombineText", "id": "CombineText-join", "name": "combined_text", "output_types": ["Message"]}, "targetHandle": {"fieldName": "input_value", "id": "ChatOutput-out", "inputTypes": ["Data", "JSON", "DataFrame", "Table", "Message"], "type": "other"}}}
        ]
      }
    }
