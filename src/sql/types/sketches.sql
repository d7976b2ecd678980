@set resizes=yes space=81920 linear=yes

@set type=count_min
@include common/type.sql
COMMENT ON TYPE count_min IS 'counters that bound the weight of any key from above';
@include questions/frequency.sql
@include questions/join_size.sql
@include questions/range_sum.sql
@include questions/heavy_hitters.sql

@set type=count_sketch
@include common/type.sql
COMMENT ON TYPE count_sketch IS 'counters that estimate the weight of any key without bias';
@include questions/frequency.sql
@include questions/join_size.sql

--: the estimated cosine similarity of the weights of two sketches
CREATE FUNCTION estimate_cosine(a count_sketch, b count_sketch) RETURNS float8
  IMMUTABLE STRICT @c(count_sketch_cosine);
