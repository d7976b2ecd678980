-- What varopt_sample and range_sample answer.

@include items.sql
@include range_sum.sql dimensions=yes
@include quantiles.sql

@set name=estimate_rank symbol=rank "answer=the estimated share of the weight at or below a key"
@include twins.sql "rest=, key `any`" volatility=STABLE
@include twins.sql "rest=, key summary_literal" volatility=STABLE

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
