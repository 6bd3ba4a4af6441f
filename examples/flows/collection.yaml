# Answers with the agent's own vector collection, from the variable TENURE_VECTOR_COLLECTION, and its input.
apiVersion: v1
kind: ConfigMap
metadata:
  name: collection
  namespace: tenure-flows
  annotations:
    # Only this reseller and its customers may install it.
    tenure.dev/offered-to: orbit-partners
    tenure.dev/offering-id: document-search
    tenure.dev/offering-version: 2.0.1
    tenure.dev/offering-provider: orbit-partners
data:
  flow.json: |
    {
      "name": "Document search",
      "description": "A stand-in for a search product. It answers with the name of its own vector collection and your question.",
      "data": {
        "nodes": [
          {"id": "ChatInput-in", "type": "genericNode", "data": {"id": "ChatInput-in", "type": "ChatInput", "node": {"display_name": "Chat Input", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "str", "value": "", "show": true}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "User", "show": true}, "sender_name": {"type": "str", "value": "User", "show": true, "input_types": ["Message"]}}}}},
          {"id": "CombineText-join", "type": "genericNode", "data": {"id": "CombineText-join", "type": "CombineText", "node": {"display_name": "Combine Text", "base_classes": ["Message"], "outputs": [{"name": "combined_text", "types": ["Message"], "method": "combine_texts"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "text2": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "delimiter": {"type": "str", "value": " ", "show": true, "input_types": ["Message"]}, "text1": {"type": "str", "value": "TENURE_VECTOR_COLLECTION", "show": true, "input_types": ["Message"], "load_from_db": true}}}}},
          {"id": "ChatOutput-out", "type": "genericNode", "data": {"id": "ChatOutput-out", "type": "ChatOutput", "node": {"display_name": "Chat Output", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "other", "value": "", "show": true, "input_types": ["Data", "JSON", "DataFrame", "Table", "Message"]}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "Machine", "show": true}, "sender_name": {"type": "str", "value": "AI", "show": true, "input_types": ["Message"]}}}}}
        ],
        "edges": [
          {"source": "ChatInput-in", "target": "CombineText-join", "data": {"sourceHandle": {"dataType": "ChatInput", "id": "ChatInput-in", "name": "message", "output_types": ["Message"]}, "targetHandle": {"fieldName": "text2", "id": "CombineText-join", "inputTypes": ["Message"], "type": "str"}}},
          {"source": "CombineText-join", "target": "ChatOutput-out", "data": {"sourceHandle": {"dataType": "CombineText", "id": "CombineText-join", "name": "combined_text", "output_types": ["Message"]}, "targetHandle": {"fieldName": "input_value", "id": "ChatOutput-out", "inputTypes": ["Data", "JSON", "DataFrame", "Table", "Message"], "type": "other"}}}
        ]
      }
    }
