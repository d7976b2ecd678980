-- Parameters: probe (the type of the key) and converts (the volatility).

--: the summary with one more row
CREATE FUNCTION summary_add(s @type@, key @probe@) RETURNS @type@
  @converts@ @c(@type@_add);

--: the summary with one more weighted row
CREATE FUNCTION summary_add(s @type@, key @probe@, weight float8) RETURNS @type@
  @converts@ @c(@type@_add);
