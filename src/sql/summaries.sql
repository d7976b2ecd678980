-- The build expands this file into the extension script: see scripts/join-sql.awk.

\echo Use "CREATE EXTENSION summaries" to load this file. \quit

@include common/basics.sql
@include common/literal.sql

@include common/type.sql type=varopt_sample random=yes resizes=yes space=49152
COMMENT ON TYPE varopt_sample IS 'weighted sample of rows with optimal variance';
@include types/sample.sql type=varopt_sample

@include common/type.sql type=range_sample random=yes resizes=yes space=65536
COMMENT ON TYPE range_sample IS 'weighted sample of keys that is accurate over ranges';
@include types/sample.sql type=range_sample
@include types/guided.sql

@include types/sketches.sql
@include types/quantile_sketch.sql
@include types/key_samples.sql
@include types/lp_sample.sql
@include types/window_sample.sql
@include types/hot_lists.sql
@include types/counters.sql
@include tables.sql
@include planner.sql
