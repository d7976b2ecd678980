@set type=quantile_sketch resizes=yes space=32768 linear=yes
@include common/type.sql
COMMENT ON TYPE quantile_sketch IS 'counts of numbers or intervals that give any quantile within a fixed share of its value';
@include questions/range_sum.sql
@include questions/quantiles.sql
