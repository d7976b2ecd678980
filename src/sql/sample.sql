-- What varopt_sample and range_sample answer.

@include items.sql
@include range_sum.sql

--: the estimated percentile_disc of number keys
CREATE FUNCTION estimate_quantile(s @type@, fraction float8) RETURNS float8
  IMMUTABLE STRICT @c(@type@_quantile);

--: the estimated percentile_disc of the keys, as the witness's type
CREATE FUNCTION estimate_quantile(s @type@, fraction float8, witness anyelement) RETURNS anyelement
  STABLE @c(@type@_quantile);

@set name=estimate_rank symbol=rank "answer=the estimated share of the weight at or below a key"
@include twins.sql "rest=, key `any`" volatility=STABLE
