openapi: 3.1.0
info:
  title: Sluice solver service
  version: "1"
  description: >-
    Any solver on a cluster answers for every study. A solver that listens beyond loopback asks for
    its token on every route but /health. Every route answers 401 without that token, and 403 to a
    page of another origin. Clients should ignore fields that they do not know.
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - token: []
paths:
  /:
    get:
      operationId: livePage
      summary: The live page.
      responses:
        "200": {description: The page., content: {text/html: {}}}
  /health:
    get:
      operationId: health
      summary: Whether the process is up. It stays up while Kafka is away.
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema: {type: object, required: [status], properties: {status: {const: ok}}}
  /metrics:
    get:
      operationId: metrics
      summary: This process's metrics, with those of the studies that it runs.
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {}}}
  /studies:
    get:
      operationId: listStudies
      summary: Every study, by name.
      parameters:
        - name: brief
          in: query
          description: Leaves out the points. Each `params` is then empty, `outputs` and `ranking` absent, and `remainingBox` null.
          schema: {type: boolean, default: false}
      responses:
        "400": {$ref: "#/components/responses/Error", description: The query is not valid.}
        "200":
          description: Their results so far, with their progress.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Status"}}
    post:
      operationId: submitStudy
      summary: Submits a study. The service never runs its command; evaluators do.
      requestBody:
        required: true
        description: A study file of at most 1 MiB. `sluice schema` prints its JSON Schema.
        content:
          application/json: {schema: {type: object}}
          application/yaml: {schema: {type: object}}
      responses:
        "201": {$ref: "#/components/responses/Result", description: The study is new.}
        "200": {$ref: "#/components/responses/Result", description: It was there already; nothing has changed.}
        "400": {$ref: "#/components/responses/Error", description: The study is not valid.}
        "409": {$ref: "#/components/responses/Error", description: Another study has this name.}
        "413": {$ref: "#/components/responses/Error", description: The body is too large.}
        "429": {$ref: "#/components/responses/Error", description: The service holds too many studies.}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getStudy
      summary: The result, or the answer so far.
      responses:
        "200": {$ref: "#/components/responses/Result"}
        "404": {$ref: "#/components/responses/Unknown"}
    delete:
      operationId: deleteStudy
      summary: Stops the study, removes its log and frees its name.
      responses:
        "204": {description: It is gone.}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}/stop:
    parameters: [{$ref: "#/components/parameters/name"}]
    post:
      operationId: stopStudy
      summary: Stops the study without a final measurement. One that has ended stays as it is.
      responses:
        "200": {$ref: "#/components/responses/Result", description: It has ended.}
        "202": {$ref: "#/components/responses/Result", description: The stop is recorded; no solver has confirmed it within 15 s.}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}/budget:
    parameters: [{$ref: "#/components/parameters/name"}]
    put:
      operationId: extendStudy
      summary: Sets a larger budget. With the same budget, a stopped or failed study resumes.
      requestBody:
        required: true
        description: The whole new budget. A limit that is left out is lifted.
        content:
          application/json:
            schema:
              type: object
              minProperties: 1
              additionalProperties: false
              properties:
                evaluations: {type: integer, minimum: 2}
                time: {type: string, examples: [90s, 10m, 2h]}
                measurement: {type: integer, minimum: 2}
                target: {type: number}
                tolerance: {type: number, exclusiveMinimum: 0}
      responses:
        "200": {$ref: "#/components/responses/Result"}
        "400": {$ref: "#/components/responses/Error", description: That is not a budget.}
        "404": {$ref: "#/components/responses/Unknown"}
        "409": {$ref: "#/components/responses/Error", description: The budget is smaller than the present one.}
        "429": {$ref: "#/components/responses/Error", description: Too many studies are running.}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}/events:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: followStudy
      summary: Server-sent events, until the study ends.
      description: >-
        Each unnamed event holds a Status. Skip named events: `history` is for the live page, and may
        change in any release.
      responses:
        "200": {description: The events., content: {text/event-stream: {}}}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}/report.html:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: report
      summary: One self-contained page on the study.
      responses:
        "200": {description: The page., content: {text/html: {}}}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Outage"}
  /studies/{name}/evaluations.csv:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: evaluations
      summary: Every recorded evaluation.
      responses:
        "200": {description: One row for each., content: {text/csv: {}}}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Outage"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    name: {name: name, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9_-]+$"}}
  responses:
    Result:
      description: The study's result, or its answer so far.
      content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
    Error:
      description: The request was refused.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unknown:
      description: There is no such study.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Outage:
      description: Kafka does not answer, or the server is at one of its limits. Repeating the request is safe.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string}
    Result:
      type: object
      required: [v, study, state, stopReason, solver, evaluations, failedEvaluations, resentEvaluations, recommendation]
      properties:
        v: {const: 1}
        study: {type: string}
        state: {enum: [running, finished, stopped, failed]}
        stopReason:
          type: [string, "null"]
          description: evaluations, time, converged, target, tolerance, user or error. More may come.
        solver: {type: string}
        evaluations: {type: integer}
        failedEvaluations: {type: integer}
        resentEvaluations: {type: integer, description: Sent again after a fault. They use no budget.}
        recommendation: {$ref: "#/components/schemas/Point"}
        start: {$ref: "#/components/schemas/Point"}
        gain:
          type: [object, "null"]
          description: How much better than the start the recommendation is, under either goal.
          properties:
            mean: {type: number}
            low: {type: [number, "null"]}
            high: {type: [number, "null"]}
            confidence: {type: number}
            shown: {type: boolean, description: Whether the whole interval lies above zero.}
        keptStart: {type: boolean, description: Whether the recommendation is the start.}
        ranking:
          type: array
          description: A study's candidates, best first. Absent without any.
          items:
            type: object
            properties:
              name: {type: string}
              params: {type: object}
              mean: {type: [number, "null"]}
              low: {type: [number, "null"]}
              high: {type: [number, "null"]}
              samples: {type: integer}
              failed: {type: integer}
              missesLimit: {type: boolean}
              behind:
                type: object
                description: How much worse than the first it is.
                properties: {mean: {type: [number, "null"]}, low: {type: [number, "null"]}, high: {type: [number, "null"]}}
              settled: {type: boolean}
              moreSamples: {type: [integer, "null"]}
              error: {type: [string, "null"]}
        front:
          type: array
          description: With several objectives, the measured trade-offs. Absent otherwise, and if none is feasible.
          items: {$ref: "#/components/schemas/Point"}
        members:
          type: array
          description: What each member of a portfolio has spent.
          items:
            type: object
            properties: {name: {type: string}, evaluations: {type: integer}, leading: {type: boolean}}
        remainingBox:
          type: [object, "null"]
          description: The box that a race has narrowed the optimum to.
          properties: {low: {$ref: "#/components/schemas/Params"}, high: {$ref: "#/components/schemas/Params"}}
        notes: {type: array, items: {type: string}}
        error: {type: [string, "null"], description: Why the study failed.}
    Point:
      type: object
      description: A point and its mean on fresh seeds. The figures are null until it has been measured.
      required: [params, mean, low, high, confidence, samples, failed]
      properties:
        params: {$ref: "#/components/schemas/Params"}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        confidence: {type: number}
        samples: {type: integer}
        failed: {type: integer}
        outputs:
          type: object
          description: By name, in the study's order. Absent if the study names no outputs.
          additionalProperties: {$ref: "#/components/schemas/Estimate"}
        constraints:
          type: array
          description: The constraints on outputs, judged on the fresh seeds. Absent if the study has none.
          items:
            type: object
            properties: {constraint: {type: string}, verdict: {enum: [holds, unclear, broken]}}
    Estimate:
      type: object
      description: One output's mean on fresh seeds, and its interval. A figure is null where too few samples give none.
      required: [mean, low, high, samples]
      properties:
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        samples: {type: integer}
    Params:
      type: object
      additionalProperties: {type: [number, array], items: {type: number}}
    Status:
      allOf:
        - $ref: "#/components/schemas/Result"
        - type: object
          required: [progress]
          properties:
            progress:
              type: object
              properties:
                budgetEvaluations: {type: [integer, "null"]}
                budgetSeconds: {type: [number, "null"]}
                shareSpent: {type: number, minimum: 0, maximum: 1}
                secondsLeft: {type: [number, "null"]}
                measuring: {type: boolean, description: Whether the search is over and its answer is being measured.}
                rate: {type: number, description: Recent evaluations per second.}
                queued: {type: integer}
                inFlight: {type: integer}
                workers: {type: [integer, "null"], description: Those of the answering process; null on a solver.}
                busyWorkers: {type: [integer, "null"]}
                notice: {type: [string, "null"], description: What holds the study up or wastes its work.}
                stall:
                  type: [object, "null"]
                  description: What holds the study up. The notice is then its cause and remedy.
                  properties:
                    reason: {type: string}
                    cause: {type: string}
                    remedy: {type: string}
                evaluators:
                  type: array
                  description: Those that name themselves, as this solver has seen them. At most 33.
                  items:
                    type: object
                    properties:
                      name: {type: string}
                      version: {type: string}
                      state: {enum: [serving, silent, slow, broken, mismatched]}
                      evaluations: {type: integer, description: Failed and repeated ones included.}
                      failures: {type: integer}
                      seconds: {type: number, description: What those evaluations took together.}
                      rate: {type: number, description: Recent evaluations per second.}
                      trouble: {type: [string, "null"]}
                lastError: {type: [string, "null"]}
                search:
                  type: object
                  description: The solver's running figures. Any other field here is for the live page, and may change.
                  properties:
                    seconds: {type: number, description: How long the study has run.}
                    estimate: {type: [number, "null"], description: Of the recommendation's mean. It may be biased.}
                    uncertainty: {type: [number, "null"], description: That estimate's standard error.}
