@set resizes=yes

@set type=inverse_sample
@include common/type.sql space=262144 linear=yes
COMMENT ON TYPE inverse_sample IS 'uniform sample of the live keys that survives deletions';
@include questions/inverse.sql

@set type=distinct_sample
@include common/type.sql space=131072
COMMENT ON TYPE distinct_sample IS 'the keys with the smallest hashes, with their exact totals';
@include questions/inverse.sql

--: implementation of the - operator
CREATE FUNCTION distinct_sample_subtract(distinct_sample, distinct_sample) RETURNS distinct_sample
  IMMUTABLE @c(distinct_sample_subtract);

CREATE OPERATOR - (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_subtract);
COMMENT ON OPERATOR - (distinct_sample, distinct_sample) IS 'take rows that were added out of a sample';

--: the estimated number of keys that are in both samples' rows
CREATE FUNCTION estimate_intersection(a distinct_sample, b distinct_sample) RETURNS float8
  IMMUTABLE STRICT @c(distinct_sample_intersection);

--: the estimated share of all keys that are in both samples' rows
CREATE FUNCTION estimate_jaccard(a distinct_sample, b distinct_sample) RETURNS float8
  IMMUTABLE STRICT @c(distinct_sample_jaccard);

--: keep only the sampled keys of an inverse_sample
CREATE FUNCTION inverse_sample_archive(inverse_sample) RETURNS distinct_sample
  IMMUTABLE STRICT @c(inverse_sample_archive);

--: keep only the sampled keys of an inverse_sample
CREATE CAST (inverse_sample AS distinct_sample) WITH FUNCTION inverse_sample_archive(inverse_sample) AS ASSIGNMENT;
