-- What every type that has quantiles answers.

--: the estimated percentile_disc of number keys
CREATE FUNCTION estimate_quantile(s @type@, fraction float8) RETURNS float8
  IMMUTABLE STRICT @c(@type@_quantile);

--: the estimated percentile_disc of the keys, as the witness's type
CREATE FUNCTION estimate_quantile(s @type@, fraction float8, witness anyelement) RETURNS anyelement
  STABLE @c(@type@_quantile);

--: estimate_quantile with error bounds
CREATE FUNCTION estimate_quantile_bounds(s @type@, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT @c(@type@_quantile_bounds);

--: the estimated percentile_disc of number keys, for each fraction
CREATE FUNCTION estimate_quantiles(s @type@, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT @c(@type@_quantiles);

--: the estimated percentile_disc of the keys for each fraction, as the witness's type
CREATE FUNCTION estimate_quantiles(s @type@, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE @c(@type@_quantiles);

@set name=estimate_rank symbol=rank "answer=the estimated share of the weight at or below a key"
@include questions/twins.sql "rest=, key `any`" volatility=STABLE
@include questions/twins.sql "rest=, key summary_literal" volatility=STABLE

--: an equi-depth histogram, with its keys as text
CREATE FUNCTION summary_histogram(s @type@, buckets int)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 @c(@type@_histogram);

--: an equi-depth, compressed or equi-width histogram, with its keys as text
CREATE FUNCTION summary_histogram(s @type@, buckets int, kind text)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 @c(@type@_histogram);

--: an equi-depth, compressed or equi-width histogram, with its keys as the witness's type
CREATE FUNCTION summary_histogram(s @type@, buckets int, kind text, witness anyelement)
  RETURNS TABLE (low anyelement, high anyelement, weight float8, bar text)
  STABLE ROWS 20 @c(@type@_histogram);
