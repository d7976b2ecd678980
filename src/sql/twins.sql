-- An estimator and its twin with bounds. Parameters:
--   name, symbol  the estimator's SQL name and the end of its C name
--   rest          its arguments after the summary, each after a comma
--   volatility    STABLE if it converts a probe, else IMMUTABLE
--   answer        its comment

--: @answer@
CREATE FUNCTION @name@(s @type@@rest@) RETURNS float8
  @volatility@ STRICT @c(@type@_@symbol@);

--: @name@ with error bounds
CREATE FUNCTION @name@_bounds(s @type@, confidence float8@rest@) RETURNS summary_bounds
  @volatility@ STRICT @c(@type@_@symbol@_bounds);
