-- What inverse_sample and distinct_sample answer.

@include questions/items.sql
@include questions/distinct.sql

@set volatility=IMMUTABLE
@set "answer=the estimated share of keys that have the total i"
@include questions/twins.sql name=inverse_point symbol=range "rest=, i float8"
@set "answer=the estimated share of keys whose total is from low to high"
@include questions/twins.sql name=inverse_range symbol=range "rest=, low float8, high float8"
@set "answer=the estimated share of keys that have a total of at least i"
@include questions/twins.sql name=inverse_cumulative symbol=cumulative "rest=, i float8"

--: the estimated percentile_disc of the keys' totals
CREATE FUNCTION inverse_quantile(s @type@, fraction float8) RETURNS float8
  IMMUTABLE STRICT @c(@type@_quantile);

--: each total, with the estimated share of keys that have it
CREATE FUNCTION inverse_distribution(s @type@) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 100 @c(@type@_shares);

--: the totals that more than a fraction of the keys have
CREATE FUNCTION inverse_heavy_hitters(s @type@, fraction float8) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 10 @c(@type@_shares);
