-- An estimator and its twin with bounds. Parameters:
--   name, symbol  the estimator's SQL name and the end of its C name
--   rest          its arguments after the summary, each after a comma
--   volatility    STABLE if it converts a probe, else IMMUTABLE
--   pair          set to yes if its summary is the first of two
--   answer        its comment

@set first=s
@if pair
@set first=a
@end

--: @answer@
CREATE FUNCTION @name@(@first@ @type@@rest@) RETURNS float8
  @volatility@ STRICT @c(@type@_@symbol@);

--: @name@ with error bounds
CREATE FUNCTION @name@_bounds(@first@ @type@, confidence float8@rest@) RETURNS summary_bounds
  @volatility@ STRICT @c(@type@_@symbol@_bounds);
