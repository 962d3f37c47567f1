openapi: 3.0.3
info:
  title: Clinic
  version: "1"
paths:
  /owners/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    get:
      operationId: getOwner
      responses:
        "200":
          description: The owner
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Owner" }
    delete:
      operationId: deleteOwner
      responses:
        "204":
          description: Deleted
components:
  schemas:
    Owner:
      type: object
      properties:
        name: { type: string }
