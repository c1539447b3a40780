hook: architecture-guard
summary: Keeps the user interface from reaching into the database layer.
rules:
  - id: layering.ui-db
    in: ui/
    forbid_import: db/
    decision: deny
    reason: Code under ui/ may not import from db/.
    instead: go through a service or an API.
    examples:
      stop:
        - { write: src/ui/list.tsx, content: "import { rows } from '../db/rows';" }
        - { write: src/ui/list.ts, content: "const db = await import('@/db');" }
        - { write: app/ui/views.py, content: from app.db.models import Row }
        - { write: app/ui/views.py, content: from .. import db }
        - { write: ui/main.go, content: "import (\n  \"fmt\"\n  store \"example.com/app/db\"\n)" }
      pass:
        - { write: src/api/list.ts, content: "import { rows } from '../db/rows';" }
        - { write: src/ui/list.ts, content: "const help = `import x from '../db/rows'`; /* require('../db') */" }
        - { write: app/ui/views.py, content: "\"\"\"\nimport app.db\n\"\"\"" }
