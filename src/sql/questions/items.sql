--: the keys that a summary keeps, as text, with their weights
CREATE FUNCTION summary_items(s @type@)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE @c(@type@_items);

--: the keys that a summary keeps, as the witness's type, with their weights
CREATE FUNCTION summary_items(s @type@, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE @c(@type@_items);
