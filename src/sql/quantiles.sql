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
