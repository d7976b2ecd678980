--: a smaller summary of the same rows
CREATE FUNCTION summary_resize(s @type@, size int) RETURNS @type@
  @merges@ @c(@type@_resize);
