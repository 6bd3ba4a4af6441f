# LangFlow with its PGVector component, which the official image leaves out.
# Later versions of lfx-bundles need a later LangFlow.
FROM langflowai/langflow:1.13.0
RUN uv pip install --python /app/.venv/bin/python --no-deps lfx-bundles==1.2.4 pgvector==0.5.1
