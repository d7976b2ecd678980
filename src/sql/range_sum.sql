--: the total weight, as there are no constraints
CREATE FUNCTION range_sum(s @type@) RETURNS float8
  IMMUTABLE STRICT @c(@type@_range_sum);

--: the estimated weight within one constraint for each dimension
CREATE FUNCTION range_sum(s @type@, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT @c(@type@_range_sum);

--: range_sum with error bounds
CREATE FUNCTION range_sum_bounds(s @type@, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT @c(@type@_range_sum_bounds);

--: range_sum with error bounds
CREATE FUNCTION range_sum_bounds(s @type@, confidence float8, VARIADIC constraints "any")
  RETURNS summary_bounds
  STABLE STRICT @c(@type@_range_sum_bounds);
