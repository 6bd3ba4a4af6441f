{{ include "tenure.entrances" (list . "gateway") }}
