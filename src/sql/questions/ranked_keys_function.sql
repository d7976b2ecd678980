-- Parameters: name, argument (the one after the summary) and answer (the comment).

--: @answer@, as text
CREATE FUNCTION @name@(s @type@, @argument@)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 @c(@type@_@name@);

--: @answer@, as the witness's type
CREATE FUNCTION @name@(s @type@, @argument@, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 @c(@type@_@name@);
