# Answers with its input, and needs no model.
# To add an export of your own:
#   kubectl create configmap my-flow -n tenure-flows --from-file=flow.json=my-export.json
apiVersion: v1
kind: ConfigMap
metadata:
  name: echo
  namespace: tenure-flows
  annotations:
    # Every tenant may install it through the admin API.
    tenure.dev/offered-to: "*"
data:
  flow.json: |
    {
      "name": "Echo",
      "description": "Answers with your own message. It needs no model, so it is the quickest way to try a key or a client.",
      "data": {
        "nodes": [
          {"id": "ChatInput-in", "type": "genericNode", "data": {"id": "ChatInput-in", "type": "ChatInput", "node": {"display_name": "Chat Input", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "str", "value": "", "show": true}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "User", "show": true}, "sender_name": {"type": "str", "value": "User", "show": true, "input_types": ["Message"]}}}}},
          {"id": "ChatOutput-out", "type": "genericNode", "data": {"id": "ChatOutput-out", "type": "ChatOutput", "node": {"display_name": "Chat Output", "base_classes": ["Message"], "outputs": [{"name": "message", "types": ["Message"], "method": "message_response"}], "template": {"_type": "Component", "code": {"type": "code", "show": true, "value": "#"}, "input_value": {"type": "other", "value": "", "show": true, "input_types": ["Data", "JSON", "DataFrame", "Table", "Message"]}, "session_id": {"type": "str", "value": "", "show": true, "input_types": ["Message"]}, "should_store_message": {"type": "bool", "value": true, "show": true}, "sender": {"type": "str", "value": "Machine", "show": true}, "sender_name": {"type": "str", "value": "AI", "show": true, "input_types": ["Message"]}}}}}
        ],
        "edges": [
          {"source": "ChatInput-in", "target": "ChatOutput-out", "data": {"sourceHandle": {"dataType": "ChatInput", "id": "ChatInput-in", "name": "message", "output_types": ["Message"]}, "targetHandle": {"fieldName": "input_value", "id": "ChatOutput-out", "inputTypes": ["Data", "JSON", "DataFrame", "Table", "Message"], "type": "other"}}}
        ]
      }
    }
