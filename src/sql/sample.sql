-- What varopt_sample and range_sample answer.

@include resize.sql merges=VOLATILE
@include items.sql
@include range_sum.sql

--: the estimated percentile_disc of number keys
CREATE FUNCTION estimate_quantile(s @type@, fraction float8) RETURNS float8
  IMMUTABLE STRICT @c(@type@_quantile);

--: the estimated percentile_disc of the keys, as the witness's type
CREATE FUNCTION estimate_quantile(s @type@, fraction float8, witness anyelement) RETURNS anyelement
  STABLE @c(@type@_quantile);

--: the estimated share of the weight at or below a key
CREATE FUNCTION estimate_rank(s @type@, key "any") RETURNS float8
  STABLE STRICT @c(@type@_rank);

--: estimate_rank with error bounds
CREATE FUNCTION estimate_rank_bounds(s @type@, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT @c(@type@_rank_bounds);
