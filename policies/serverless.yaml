hook: architecture-guard
summary: Rules for AWS Lambda functions under backend/functions.
rules:
  - id: serverless.lambda-to-lambda
    in: ["./backend/functions/**/*.{ts,js,mjs}", "!*.{test,spec}.*"]
    forbid_import: ["./backend/functions/*/{handler,index}{,.ts,.js,.mjs}"]
    unless_own_folder: true
    forbid_call: ["*lambda*.invoke", invokeFunction, invokeAsync, InvokeCommand]
    adr: ADR-007
    decision: deny
    reason: One Lambda function may not call another directly.
    instead: go through API Gateway, EventBridge or Step Functions.
    examples:
      stop:
        - { write: backend/functions/a/handler.ts, content: "import { handler } from '../b/handler';" }
        - { write: backend/functions/a/handler.ts, content: await this.lambdaClient.invoke(params); }
      pass:
        - { write: backend/functions/a/index.ts, content: "export * from './handler';" }
        - { write: backend/functions/a/handler.ts, content: "grant('lambda.invoke()'); // new InvokeCommand()" }
  - id: serverless.key-pattern
    in: ["./{backend,shared}/**/*.{ts,js,mjs}", "!*.{test,spec}.*"]
    forbid_unknown_keys: true
    adr: ADR-006
    decision: deny
    reason: DynamoDB keys follow the single table's patterns.
    instead: use one of the agreed prefixes, or ask for a new one to be added to the policy.
    examples:
      stop: [
        { write: backend/a.ts, content: "put({ PK: `CUSTOMER#${id}` })" },
        { write: backend/a.ts, content: "put({ SK: { S: 'PROFILE' } })" },
      ]
      pass: [{ write: backend/a.ts, content: "put({ PK: `USER#${id}`, SK: 'METADATA' }); get({ PK: `${kind}#1` })" }]
  - id: serverless.import-logging
    hook: import-guard
    in: &handlers ["./backend/functions/*/handler.{ts,js,mjs}", "./backend/functions/*/index.{ts,js,mjs}"]
    only_if: &defines (const|function) +handler\b|exports\.handler|export default
    require_import: $scope/logging
    adr: ADR-005
    decision: deny
    reason: Every Lambda function logs through the shared package.
    instead: &use import the shared package, and use it.
    examples:
      stop: [
        {
          write: backend/functions/a/handler.ts,
          content: "// import '@ai-learning-hub/logging'\nexport const handler = 1",
        },
      ]
      pass: [
        {
          write: backend/functions/a/handler.ts,
          content: "import { logger } from '@ai-learning-hub/logging';\nexport const handler = 1",
        },
      ]
  - id: serverless.import-api
    hook: import-guard
    in: *handlers
    only_if: APIGateway|statusCode
    require_import: [$scope/middleware, $scope/validation]
    adr: ADR-005
    decision: deny
    reason: An API function takes its authentication, errors and schemas from the shared packages.
    instead: *use
    examples:
      stop: [{ write: backend/functions/a/handler.ts, content: "return { statusCode: 200 }" }]
      pass: [{ write: backend/functions/a/handler.ts, content: "export const handler = (event: SQSEvent) => {}" }]
  - id: serverless.import-db
    hook: import-guard
    in: ["./backend/functions/**/*.{ts,js,mjs}", "!*.{test,spec}.*"]
    only_if: DynamoDB(Document)?Client|-dynamodb|TableName
    require_import: $scope/db
    adr: ADR-005
    decision: deny
    reason: Data access goes through the shared client.
    instead: *use
    examples:
      stop: [{ write: backend/functions/a/store.ts, content: "new DynamoDBClient({})" }]
      pass: [
        {
          write: backend/functions/a/store.ts,
          content: "import { put } from '@ai-learning-hub/db/put'; put({ TableName })",
        },
      ]
  - id: serverless.import-types
    hook: import-guard
    in: *handlers
    only_if: *defines
    require_import: $scope/types
    adr: ADR-005
    decision: warn
    reason: Shared types come from the shared package.
    instead: *use
    examples:
      stop: [{ write: backend/functions/a/handler.ts, content: export const handler = 1 }]
      pass: [
        {
          write: backend/functions/a/handler.ts,
          content: "import type { Save } from '@ai-learning-hub/types'; export const handler = 1",
        },
      ]
