"""A JSON Schema of the design files, with which an editor completes and checks the keys."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema

from hydrowright.kinds import KINDS

WITH_UNIT = {"type": "string", "pattern": r"^\s*[-+\u2212]?[\d.]"}  # Such as "230 ft".


class _ForToml(GenerateJsonSchema):
    """TOML has no null: a value that may be None is one that may be left out."""

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if value is not None}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def design_schema() -> dict[str, Any]:
    """It knows keys, types and bounds. What keys demand of each other is left to `calc`."""
    models = {name: kind.model for name, kind in KINDS.items()}
    references, schema = models_json_schema(
        [(model, "validation") for model in models.values()],
        ref_template="#/definitions/{model}",
        schema_generator=_ForToml,
    )
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "hydrowright design file",
        "type": "object",
        "required": ["format", "kind", "name"],
        "properties": {"kind": {"enum": list(KINDS)}},
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": name}}, "required": ["kind"]},
                "then": references[model, "validation"],
            }
            for name, model in models.items()
        ],
        "definitions": _as_typed(schema["$defs"]),
    }


def _as_typed(node: Any) -> Any:
    """The reader takes more than the models do: numbers with units, and lists from a `file`."""
    if isinstance(node, list):
        return [_as_typed(each) for each in node]
    if not isinstance(node, dict):
        return node
    node = {key: _as_typed(value) for key, value in node.items()}
    if node.get("type") in ("number", "integer") and "const" not in node:
        return node | WITH_UNIT | {"type": [node["type"], "string"]}
    if "prefixItems" in node:  # Draft 7, which editors know best, calls them items.
        node["items"] = node.pop("prefixItems")
    if "file" in (keys := node.get("properties", {})) and "required" in node:
        node["required"] = [key for key in node["required"] if keys[key].get("type") != "array"]
    return node
