\echo Use "ALTER EXTENSION summaries UPDATE" to load this file. \quit

CREATE FUNCTION summary_step_support(internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_step_support';
COMMENT ON FUNCTION summary_step_support(internal) IS 'planner support that loads the module, so that it can offer its scan node';
CREATE TYPE summary_literal;
CREATE FUNCTION summary_literal_in(cstring) RETURNS summary_literal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownin';
COMMENT ON FUNCTION summary_literal_in(cstring) IS 'I/O';
CREATE FUNCTION summary_literal_out(summary_literal) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownout';
COMMENT ON FUNCTION summary_literal_out(summary_literal) IS 'I/O';
CREATE FUNCTION summary_literal_recv(internal) RETURNS summary_literal
  STABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownrecv';
COMMENT ON FUNCTION summary_literal_recv(internal) IS 'I/O';
CREATE FUNCTION summary_literal_send(summary_literal) RETURNS bytea
  STABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'unknownsend';
COMMENT ON FUNCTION summary_literal_send(summary_literal) IS 'I/O';
CREATE TYPE summary_literal (
  INPUT = summary_literal_in, OUTPUT = summary_literal_out,
  RECEIVE = summary_literal_recv, SEND = summary_literal_send,
  INTERNALLENGTH = -2, ALIGNMENT = char, CATEGORY = 'S', COLLATABLE = true);
COMMENT ON TYPE summary_literal IS 'an untyped literal or parameter, to be read as the type of a summary''s keys';
CREATE OR REPLACE FUNCTION varopt_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
CREATE OR REPLACE FUNCTION varopt_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
CREATE OR REPLACE FUNCTION varopt_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
CREATE OR REPLACE FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
CREATE OR REPLACE FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
CREATE OR REPLACE FUNCTION varopt_sample_union_step(internal, s varopt_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_union_step';
CREATE FUNCTION summary_add(s varopt_sample, key summary_literal) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s varopt_sample, key summary_literal, weight float8) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a varopt_sample, b varopt_sample, seed bigint) RETURNS varopt_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a varopt_sample, b varopt_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION varopt_sample_eq(varopt_sample, varopt_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION varopt_sample_eq(varopt_sample, varopt_sample) IS 'implementation of the = operator';
CREATE FUNCTION varopt_sample_ne(varopt_sample, varopt_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION varopt_sample_ne(varopt_sample, varopt_sample) IS 'implementation of the <> operator';
CREATE FUNCTION varopt_sample_hash(varopt_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION varopt_sample_hash(varopt_sample) IS 'hash of the stored bytes';
CREATE FUNCTION varopt_sample_hash_extended(varopt_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION varopt_sample_hash_extended(varopt_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = varopt_sample, RIGHTARG = varopt_sample, FUNCTION = varopt_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (varopt_sample, varopt_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = varopt_sample, RIGHTARG = varopt_sample, FUNCTION = varopt_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (varopt_sample, varopt_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS varopt_sample_ops DEFAULT FOR TYPE varopt_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 varopt_sample_hash(varopt_sample), FUNCTION 2 varopt_sample_hash_extended(varopt_sample, bigint);
COMMENT ON OPERATOR CLASS varopt_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY varopt_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION range_sum(s varopt_sample, VARIADIC constraints summary_literal[]) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum';
COMMENT ON FUNCTION range_sum(s varopt_sample, VARIADIC constraints summary_literal[]) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s varopt_sample, confidence float8, VARIADIC constraints summary_literal[]) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s varopt_sample, confidence float8, VARIADIC constraints summary_literal[]) IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s varopt_sample, first summary_literal, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum';
COMMENT ON FUNCTION range_sum(s varopt_sample, first summary_literal, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s varopt_sample, confidence float8, first summary_literal, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s varopt_sample, confidence float8, first summary_literal, VARIADIC constraints "any") IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s varopt_sample, first "any", second summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum';
COMMENT ON FUNCTION range_sum(s varopt_sample, first "any", second summary_literal) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s varopt_sample, confidence float8, first "any", second summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s varopt_sample, confidence float8, first "any", second summary_literal) IS 'range_sum with error bounds';
CREATE FUNCTION estimate_quantile_bounds(s varopt_sample, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantile_bounds';
COMMENT ON FUNCTION estimate_quantile_bounds(s varopt_sample, confidence float8, fraction float8) IS 'estimate_quantile with error bounds';
CREATE FUNCTION estimate_quantiles(s varopt_sample, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s varopt_sample, fractions float8[]) IS 'the estimated percentile_disc of number keys, for each fraction';
CREATE FUNCTION estimate_quantiles(s varopt_sample, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s varopt_sample, fractions float8[], witness anyelement) IS 'the estimated percentile_disc of the keys for each fraction, as the witness''s type';
CREATE FUNCTION estimate_rank(s varopt_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank';
COMMENT ON FUNCTION estimate_rank(s varopt_sample, key summary_literal) IS 'the estimated share of the weight at or below a key';
CREATE FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key summary_literal) IS 'estimate_rank with error bounds';
CREATE OR REPLACE FUNCTION range_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
CREATE OR REPLACE FUNCTION range_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
CREATE OR REPLACE FUNCTION range_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
CREATE OR REPLACE FUNCTION range_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
CREATE OR REPLACE FUNCTION range_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
CREATE OR REPLACE FUNCTION range_sample_union_step(internal, s range_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_union_step';
CREATE FUNCTION summary_add(s range_sample, key summary_literal) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s range_sample, key summary_literal, weight float8) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a range_sample, b range_sample, seed bigint) RETURNS range_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a range_sample, b range_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION range_sample_eq(range_sample, range_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION range_sample_eq(range_sample, range_sample) IS 'implementation of the = operator';
CREATE FUNCTION range_sample_ne(range_sample, range_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION range_sample_ne(range_sample, range_sample) IS 'implementation of the <> operator';
CREATE FUNCTION range_sample_hash(range_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION range_sample_hash(range_sample) IS 'hash of the stored bytes';
CREATE FUNCTION range_sample_hash_extended(range_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION range_sample_hash_extended(range_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = range_sample, RIGHTARG = range_sample, FUNCTION = range_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (range_sample, range_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = range_sample, RIGHTARG = range_sample, FUNCTION = range_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (range_sample, range_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS range_sample_ops DEFAULT FOR TYPE range_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 range_sample_hash(range_sample), FUNCTION 2 range_sample_hash_extended(range_sample, bigint);
COMMENT ON OPERATOR CLASS range_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY range_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION range_sum(s range_sample, VARIADIC constraints summary_literal[]) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum';
COMMENT ON FUNCTION range_sum(s range_sample, VARIADIC constraints summary_literal[]) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s range_sample, confidence float8, VARIADIC constraints summary_literal[]) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s range_sample, confidence float8, VARIADIC constraints summary_literal[]) IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s range_sample, first summary_literal, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum';
COMMENT ON FUNCTION range_sum(s range_sample, first summary_literal, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s range_sample, confidence float8, first summary_literal, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s range_sample, confidence float8, first summary_literal, VARIADIC constraints "any") IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s range_sample, first "any", second summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum';
COMMENT ON FUNCTION range_sum(s range_sample, first "any", second summary_literal) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s range_sample, confidence float8, first "any", second summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s range_sample, confidence float8, first "any", second summary_literal) IS 'range_sum with error bounds';
CREATE FUNCTION estimate_quantile_bounds(s range_sample, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantile_bounds';
COMMENT ON FUNCTION estimate_quantile_bounds(s range_sample, confidence float8, fraction float8) IS 'estimate_quantile with error bounds';
CREATE FUNCTION estimate_quantiles(s range_sample, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s range_sample, fractions float8[]) IS 'the estimated percentile_disc of number keys, for each fraction';
CREATE FUNCTION estimate_quantiles(s range_sample, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s range_sample, fractions float8[], witness anyelement) IS 'the estimated percentile_disc of the keys for each fraction, as the witness''s type';
CREATE FUNCTION estimate_rank(s range_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank';
COMMENT ON FUNCTION estimate_rank(s range_sample, key summary_literal) IS 'the estimated share of the weight at or below a key';
CREATE FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key summary_literal) IS 'estimate_rank with error bounds';
CREATE OR REPLACE FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_guided_step';
CREATE OR REPLACE FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_guided_step';
CREATE OR REPLACE FUNCTION count_min_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
CREATE OR REPLACE FUNCTION count_min_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
CREATE OR REPLACE FUNCTION count_min_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
CREATE OR REPLACE FUNCTION count_min_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
CREATE OR REPLACE FUNCTION count_min_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
CREATE OR REPLACE FUNCTION count_min_union_step(internal, s count_min) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_union_step';
CREATE FUNCTION summary_add(s count_min, key summary_literal) RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s count_min, key summary_literal, weight float8) RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a count_min, b count_min, seed bigint) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_seeded_union';
COMMENT ON FUNCTION summary_union(a count_min, b count_min, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION count_min_eq(count_min, count_min) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION count_min_eq(count_min, count_min) IS 'implementation of the = operator';
CREATE FUNCTION count_min_ne(count_min, count_min) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION count_min_ne(count_min, count_min) IS 'implementation of the <> operator';
CREATE FUNCTION count_min_hash(count_min) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION count_min_hash(count_min) IS 'hash of the stored bytes';
CREATE FUNCTION count_min_hash_extended(count_min, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION count_min_hash_extended(count_min, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = count_min, RIGHTARG = count_min, FUNCTION = count_min_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (count_min, count_min) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = count_min, RIGHTARG = count_min, FUNCTION = count_min_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (count_min, count_min) IS 'other stored bytes';
CREATE OPERATOR CLASS count_min_ops DEFAULT FOR TYPE count_min USING hash AS
  OPERATOR 1 =, FUNCTION 1 count_min_hash(count_min), FUNCTION 2 count_min_hash_extended(count_min, bigint);
COMMENT ON OPERATOR CLASS count_min_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY count_min_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION estimate_frequency(s count_min, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_min, key summary_literal) IS 'the estimated weight of a key';
CREATE FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';
CREATE FUNCTION range_sum(s count_min, VARIADIC constraints summary_literal[]) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum';
COMMENT ON FUNCTION range_sum(s count_min, VARIADIC constraints summary_literal[]) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints summary_literal[]) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints summary_literal[]) IS 'range_sum with error bounds';
CREATE OR REPLACE FUNCTION count_sketch_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
CREATE OR REPLACE FUNCTION count_sketch_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
CREATE OR REPLACE FUNCTION count_sketch_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
CREATE OR REPLACE FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
CREATE OR REPLACE FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
CREATE OR REPLACE FUNCTION count_sketch_union_step(internal, s count_sketch) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_union_step';
CREATE FUNCTION summary_add(s count_sketch, key summary_literal) RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s count_sketch, key summary_literal, weight float8) RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a count_sketch, b count_sketch, seed bigint) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_seeded_union';
COMMENT ON FUNCTION summary_union(a count_sketch, b count_sketch, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION count_sketch_eq(count_sketch, count_sketch) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION count_sketch_eq(count_sketch, count_sketch) IS 'implementation of the = operator';
CREATE FUNCTION count_sketch_ne(count_sketch, count_sketch) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION count_sketch_ne(count_sketch, count_sketch) IS 'implementation of the <> operator';
CREATE FUNCTION count_sketch_hash(count_sketch) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION count_sketch_hash(count_sketch) IS 'hash of the stored bytes';
CREATE FUNCTION count_sketch_hash_extended(count_sketch, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION count_sketch_hash_extended(count_sketch, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = count_sketch, RIGHTARG = count_sketch, FUNCTION = count_sketch_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (count_sketch, count_sketch) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = count_sketch, RIGHTARG = count_sketch, FUNCTION = count_sketch_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (count_sketch, count_sketch) IS 'other stored bytes';
CREATE OPERATOR CLASS count_sketch_ops DEFAULT FOR TYPE count_sketch USING hash AS
  OPERATOR 1 =, FUNCTION 1 count_sketch_hash(count_sketch), FUNCTION 2 count_sketch_hash_extended(count_sketch, bigint);
COMMENT ON OPERATOR CLASS count_sketch_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY count_sketch_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION estimate_frequency(s count_sketch, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_sketch, key summary_literal) IS 'the estimated weight of a key';
CREATE FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';
CREATE TYPE quantile_sketch;
CREATE FUNCTION quantile_sketch_in(cstring, oid, int) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_in';
COMMENT ON FUNCTION quantile_sketch_in(cstring, oid, int) IS 'I/O';
CREATE FUNCTION quantile_sketch_out(quantile_sketch) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION quantile_sketch_out(quantile_sketch) IS 'I/O';
CREATE FUNCTION quantile_sketch_recv(internal, oid, int) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_recv';
COMMENT ON FUNCTION quantile_sketch_recv(internal, oid, int) IS 'I/O';
CREATE FUNCTION quantile_sketch_send(quantile_sketch) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION quantile_sketch_send(quantile_sketch) IS 'I/O';
CREATE FUNCTION quantile_sketch_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_typmod_in';
COMMENT ON FUNCTION quantile_sketch_typmod_in(cstring[]) IS 'I/O of the size in a column type';
CREATE TYPE quantile_sketch (
  INPUT = quantile_sketch_in, OUTPUT = quantile_sketch_out, RECEIVE = quantile_sketch_recv, SEND = quantile_sketch_send,
  TYPMOD_IN = quantile_sketch_typmod_in, STORAGE = extended);
CREATE FUNCTION quantile_sketch_typmod(quantile_sketch, int, bool) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_typmod';
COMMENT ON FUNCTION quantile_sketch_typmod(quantile_sketch, int, bool) IS 'check a summary against the size in a column type';
CREATE CAST (quantile_sketch AS quantile_sketch) WITH FUNCTION quantile_sketch_typmod(quantile_sketch, int, bool) AS IMPLICIT;
COMMENT ON CAST (quantile_sketch AS quantile_sketch) IS 'check a summary against the size in a column type';
CREATE FUNCTION quantile_sketch_from_bytea(bytea) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_from_bytea';
COMMENT ON FUNCTION quantile_sketch_from_bytea(bytea) IS 'validate the stored bytes of a summary';
CREATE CAST (bytea AS quantile_sketch) WITH FUNCTION quantile_sketch_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS quantile_sketch) IS 'validate the stored bytes of a summary';
CREATE CAST (quantile_sketch AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (quantile_sketch AS bytea) IS 'the stored bytes of a summary';
CREATE FUNCTION quantile_sketch_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_combine';
COMMENT ON FUNCTION quantile_sketch_combine(internal, internal) IS 'aggregate combine function';
CREATE FUNCTION quantile_sketch_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_serial';
COMMENT ON FUNCTION quantile_sketch_serial(internal) IS 'aggregate serial function';
CREATE FUNCTION quantile_sketch_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_deserial';
COMMENT ON FUNCTION quantile_sketch_deserial(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION quantile_sketch_final(internal) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_final';
COMMENT ON FUNCTION quantile_sketch_final(internal) IS 'aggregate final function';
CREATE FUNCTION quantile_sketch_frame_final(internal) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_frame_final';
COMMENT ON FUNCTION quantile_sketch_frame_final(internal) IS 'moving aggregate final function';
CREATE FUNCTION quantile_sketch_subtract(quantile_sketch, quantile_sketch) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_subtract';
COMMENT ON FUNCTION quantile_sketch_subtract(quantile_sketch, quantile_sketch) IS 'implementation of the - operator';
CREATE OPERATOR - (LEFTARG = quantile_sketch, RIGHTARG = quantile_sketch, FUNCTION = quantile_sketch_subtract);
COMMENT ON OPERATOR - (quantile_sketch, quantile_sketch) IS 'take the rows of one summary out of another';
CREATE FUNCTION quantile_sketch_multiply(quantile_sketch, bigint) RETURNS quantile_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_multiply';
COMMENT ON FUNCTION quantile_sketch_multiply(quantile_sketch, bigint) IS 'implementation of the * operator';
CREATE OPERATOR * (LEFTARG = quantile_sketch, RIGHTARG = bigint, FUNCTION = quantile_sketch_multiply);
COMMENT ON OPERATOR * (quantile_sketch, bigint) IS 'multiply every weight';
CREATE FUNCTION quantile_sketch_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step';
COMMENT ON FUNCTION quantile_sketch_step(internal, key anyelement) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_step_in(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_in';
COMMENT ON FUNCTION quantile_sketch_step_in(internal, key anyelement) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_step_out(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_out';
COMMENT ON FUNCTION quantile_sketch_step_out(internal, key anyelement) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE quantile_sketch_agg(key anyelement) (
  SFUNC = quantile_sketch_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_step_in, MINVFUNC = quantile_sketch_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE quantile_sketch_agg(key anyelement) IS 'summarise rows as a quantile_sketch';
CREATE FUNCTION quantile_sketch_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step';
COMMENT ON FUNCTION quantile_sketch_step(internal, key anyelement, size int) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_step_in(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_in';
COMMENT ON FUNCTION quantile_sketch_step_in(internal, key anyelement, size int) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_step_out(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_out';
COMMENT ON FUNCTION quantile_sketch_step_out(internal, key anyelement, size int) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE quantile_sketch_agg(key anyelement, size int) (
  SFUNC = quantile_sketch_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_step_in, MINVFUNC = quantile_sketch_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE quantile_sketch_agg(key anyelement, size int) IS 'summarise rows as a quantile_sketch';
CREATE FUNCTION quantile_sketch_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step';
COMMENT ON FUNCTION quantile_sketch_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_step_in(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_in';
COMMENT ON FUNCTION quantile_sketch_step_in(internal, key anyelement, size int, options text) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_step_out(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_out';
COMMENT ON FUNCTION quantile_sketch_step_out(internal, key anyelement, size int, options text) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE quantile_sketch_agg(key anyelement, size int, options text) (
  SFUNC = quantile_sketch_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_step_in, MINVFUNC = quantile_sketch_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE quantile_sketch_agg(key anyelement, size int, options text) IS 'summarise rows as a quantile_sketch';
CREATE FUNCTION quantile_sketch_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step';
COMMENT ON FUNCTION quantile_sketch_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_step_in(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_in';
COMMENT ON FUNCTION quantile_sketch_step_in(internal, key anyelement, weight float8, size int) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_step_out(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_out';
COMMENT ON FUNCTION quantile_sketch_step_out(internal, key anyelement, weight float8, size int) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE quantile_sketch_agg(key anyelement, weight float8, size int) (
  SFUNC = quantile_sketch_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_step_in, MINVFUNC = quantile_sketch_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE quantile_sketch_agg(key anyelement, weight float8, size int) IS 'summarise rows as a quantile_sketch';
CREATE FUNCTION quantile_sketch_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step';
COMMENT ON FUNCTION quantile_sketch_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_step_in(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_in';
COMMENT ON FUNCTION quantile_sketch_step_in(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_step_out(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_step_out';
COMMENT ON FUNCTION quantile_sketch_step_out(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE quantile_sketch_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = quantile_sketch_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_step_in, MINVFUNC = quantile_sketch_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE quantile_sketch_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a quantile_sketch';
CREATE FUNCTION quantile_sketch_union_step(internal, s quantile_sketch) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_union_step';
COMMENT ON FUNCTION quantile_sketch_union_step(internal, s quantile_sketch) IS 'aggregate transition function';
CREATE FUNCTION quantile_sketch_union_step_in(internal, s quantile_sketch) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_union_step_in';
COMMENT ON FUNCTION quantile_sketch_union_step_in(internal, s quantile_sketch) IS 'moving aggregate transition function';
CREATE FUNCTION quantile_sketch_union_step_out(internal, s quantile_sketch) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_union_step_out';
COMMENT ON FUNCTION quantile_sketch_union_step_out(internal, s quantile_sketch) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE summary_union_agg(s quantile_sketch) (
  SFUNC = quantile_sketch_union_step, STYPE = internal, SSPACE = 32768, FINALFUNC = quantile_sketch_final,
  COMBINEFUNC = quantile_sketch_combine, SERIALFUNC = quantile_sketch_serial, DESERIALFUNC = quantile_sketch_deserial,
  MSFUNC = quantile_sketch_union_step_in, MINVFUNC = quantile_sketch_union_step_out, MSTYPE = internal, MFINALFUNC = quantile_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s quantile_sketch) IS 'merge summaries into a quantile_sketch';
CREATE FUNCTION quantile_sketch_new() RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_new';
COMMENT ON FUNCTION quantile_sketch_new() IS 'an empty summary of the default size';
CREATE FUNCTION quantile_sketch_new(size int) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_new';
COMMENT ON FUNCTION quantile_sketch_new(size int) IS 'an empty summary';
CREATE FUNCTION quantile_sketch_new(size int, options text) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_new';
COMMENT ON FUNCTION quantile_sketch_new(size int, options text) IS 'an empty summary';
CREATE FUNCTION summary_add(s quantile_sketch, key "any") RETURNS quantile_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_add';
COMMENT ON FUNCTION summary_add(s quantile_sketch, key "any") IS 'the summary with one more row';
CREATE FUNCTION summary_add(s quantile_sketch, key "any", weight float8) RETURNS quantile_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_add';
COMMENT ON FUNCTION summary_add(s quantile_sketch, key "any", weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_add(s quantile_sketch, key summary_literal) RETURNS quantile_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_add';
COMMENT ON FUNCTION summary_add(s quantile_sketch, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s quantile_sketch, key summary_literal, weight float8) RETURNS quantile_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_add';
COMMENT ON FUNCTION summary_add(s quantile_sketch, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION quantile_sketch_union(quantile_sketch, quantile_sketch) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_union';
COMMENT ON FUNCTION quantile_sketch_union(quantile_sketch, quantile_sketch) IS 'implementation of the || operator';
CREATE OPERATOR || (LEFTARG = quantile_sketch, RIGHTARG = quantile_sketch, FUNCTION = quantile_sketch_union);
COMMENT ON OPERATOR || (quantile_sketch, quantile_sketch) IS 'merge two summaries, skipping NULL';
CREATE FUNCTION summary_union(a quantile_sketch, b quantile_sketch, seed bigint) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_seeded_union';
COMMENT ON FUNCTION summary_union(a quantile_sketch, b quantile_sketch, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION quantile_sketch_eq(quantile_sketch, quantile_sketch) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION quantile_sketch_eq(quantile_sketch, quantile_sketch) IS 'implementation of the = operator';
CREATE FUNCTION quantile_sketch_ne(quantile_sketch, quantile_sketch) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION quantile_sketch_ne(quantile_sketch, quantile_sketch) IS 'implementation of the <> operator';
CREATE FUNCTION quantile_sketch_hash(quantile_sketch) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION quantile_sketch_hash(quantile_sketch) IS 'hash of the stored bytes';
CREATE FUNCTION quantile_sketch_hash_extended(quantile_sketch, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION quantile_sketch_hash_extended(quantile_sketch, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = quantile_sketch, RIGHTARG = quantile_sketch, FUNCTION = quantile_sketch_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (quantile_sketch, quantile_sketch) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = quantile_sketch, RIGHTARG = quantile_sketch, FUNCTION = quantile_sketch_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (quantile_sketch, quantile_sketch) IS 'other stored bytes';
CREATE OPERATOR CLASS quantile_sketch_ops DEFAULT FOR TYPE quantile_sketch USING hash AS
  OPERATOR 1 =, FUNCTION 1 quantile_sketch_hash(quantile_sketch), FUNCTION 2 quantile_sketch_hash_extended(quantile_sketch, bigint);
COMMENT ON OPERATOR CLASS quantile_sketch_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY quantile_sketch_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION summary_total(s quantile_sketch) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_total';
COMMENT ON FUNCTION summary_total(s quantile_sketch) IS 'the total weight of the rows';
CREATE FUNCTION summary_info(s quantile_sketch) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_info';
COMMENT ON FUNCTION summary_info(s quantile_sketch) IS 'the type, size, key type and state of a summary';
CREATE FUNCTION summary_resize(s quantile_sketch, size int) RETURNS quantile_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_resize';
COMMENT ON FUNCTION summary_resize(s quantile_sketch, size int) IS 'a smaller summary of the same rows';
COMMENT ON TYPE quantile_sketch IS 'counts of numbers or intervals that give any quantile within a fixed share of its value';
CREATE FUNCTION range_sum(s quantile_sketch) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum';
COMMENT ON FUNCTION range_sum(s quantile_sketch) IS 'the total weight, as there are no constraints';
CREATE FUNCTION range_sum_bounds(s quantile_sketch, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s quantile_sketch, confidence float8) IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s quantile_sketch, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum';
COMMENT ON FUNCTION range_sum(s quantile_sketch, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s quantile_sketch, confidence float8, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s quantile_sketch, confidence float8, VARIADIC constraints "any") IS 'range_sum with error bounds';
CREATE FUNCTION range_sum(s quantile_sketch, VARIADIC constraints summary_literal[]) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum';
COMMENT ON FUNCTION range_sum(s quantile_sketch, VARIADIC constraints summary_literal[]) IS 'the estimated weight within one constraint for each dimension';
CREATE FUNCTION range_sum_bounds(s quantile_sketch, confidence float8, VARIADIC constraints summary_literal[]) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s quantile_sketch, confidence float8, VARIADIC constraints summary_literal[]) IS 'range_sum with error bounds';
CREATE FUNCTION estimate_quantile(s quantile_sketch, fraction float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_quantile';
COMMENT ON FUNCTION estimate_quantile(s quantile_sketch, fraction float8) IS 'the estimated percentile_disc of number keys';
CREATE FUNCTION estimate_quantile(s quantile_sketch, fraction float8, witness anyelement) RETURNS anyelement
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_quantile';
COMMENT ON FUNCTION estimate_quantile(s quantile_sketch, fraction float8, witness anyelement) IS 'the estimated percentile_disc of the keys, as the witness''s type';
CREATE FUNCTION estimate_quantile_bounds(s quantile_sketch, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_quantile_bounds';
COMMENT ON FUNCTION estimate_quantile_bounds(s quantile_sketch, confidence float8, fraction float8) IS 'estimate_quantile with error bounds';
CREATE FUNCTION estimate_quantiles(s quantile_sketch, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s quantile_sketch, fractions float8[]) IS 'the estimated percentile_disc of number keys, for each fraction';
CREATE FUNCTION estimate_quantiles(s quantile_sketch, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s quantile_sketch, fractions float8[], witness anyelement) IS 'the estimated percentile_disc of the keys for each fraction, as the witness''s type';
CREATE FUNCTION estimate_rank(s quantile_sketch, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_rank';
COMMENT ON FUNCTION estimate_rank(s quantile_sketch, key "any") IS 'the estimated share of the weight at or below a key';
CREATE FUNCTION estimate_rank_bounds(s quantile_sketch, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s quantile_sketch, confidence float8, key "any") IS 'estimate_rank with error bounds';
CREATE FUNCTION estimate_rank(s quantile_sketch, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_rank';
COMMENT ON FUNCTION estimate_rank(s quantile_sketch, key summary_literal) IS 'the estimated share of the weight at or below a key';
CREATE FUNCTION estimate_rank_bounds(s quantile_sketch, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s quantile_sketch, confidence float8, key summary_literal) IS 'estimate_rank with error bounds';
CREATE FUNCTION summary_histogram(s quantile_sketch, buckets int)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_histogram';
COMMENT ON FUNCTION summary_histogram(s quantile_sketch, buckets int) IS 'an equi-depth histogram, with its keys as text';
CREATE FUNCTION summary_histogram(s quantile_sketch, buckets int, kind text)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_histogram';
COMMENT ON FUNCTION summary_histogram(s quantile_sketch, buckets int, kind text) IS 'an equi-depth, compressed or equi-width histogram, with its keys as text';
CREATE FUNCTION summary_histogram(s quantile_sketch, buckets int, kind text, witness anyelement)
  RETURNS TABLE (low anyelement, high anyelement, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'quantile_sketch_histogram';
COMMENT ON FUNCTION summary_histogram(s quantile_sketch, buckets int, kind text, witness anyelement) IS 'an equi-depth, compressed or equi-width histogram, with its keys as the witness''s type';
CREATE OR REPLACE FUNCTION inverse_sample_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
CREATE OR REPLACE FUNCTION inverse_sample_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
CREATE OR REPLACE FUNCTION inverse_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
CREATE OR REPLACE FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
CREATE OR REPLACE FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
CREATE OR REPLACE FUNCTION inverse_sample_union_step(internal, s inverse_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_union_step';
CREATE FUNCTION summary_add(s inverse_sample, key summary_literal) RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s inverse_sample, key summary_literal, weight float8) RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a inverse_sample, b inverse_sample, seed bigint) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a inverse_sample, b inverse_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION inverse_sample_eq(inverse_sample, inverse_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION inverse_sample_eq(inverse_sample, inverse_sample) IS 'implementation of the = operator';
CREATE FUNCTION inverse_sample_ne(inverse_sample, inverse_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION inverse_sample_ne(inverse_sample, inverse_sample) IS 'implementation of the <> operator';
CREATE FUNCTION inverse_sample_hash(inverse_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION inverse_sample_hash(inverse_sample) IS 'hash of the stored bytes';
CREATE FUNCTION inverse_sample_hash_extended(inverse_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION inverse_sample_hash_extended(inverse_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = inverse_sample, RIGHTARG = inverse_sample, FUNCTION = inverse_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (inverse_sample, inverse_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = inverse_sample, RIGHTARG = inverse_sample, FUNCTION = inverse_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (inverse_sample, inverse_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS inverse_sample_ops DEFAULT FOR TYPE inverse_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 inverse_sample_hash(inverse_sample), FUNCTION 2 inverse_sample_hash_extended(inverse_sample, bigint);
COMMENT ON OPERATOR CLASS inverse_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY inverse_sample_ops USING hash IS 'by the stored bytes';
CREATE OR REPLACE FUNCTION distinct_sample_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
CREATE OR REPLACE FUNCTION distinct_sample_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
CREATE OR REPLACE FUNCTION distinct_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
CREATE OR REPLACE FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
CREATE OR REPLACE FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
CREATE OR REPLACE FUNCTION distinct_sample_union_step(internal, s distinct_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_union_step';
CREATE FUNCTION summary_add(s distinct_sample, key summary_literal) RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s distinct_sample, key summary_literal, weight float8) RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a distinct_sample, b distinct_sample, seed bigint) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a distinct_sample, b distinct_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION distinct_sample_eq(distinct_sample, distinct_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION distinct_sample_eq(distinct_sample, distinct_sample) IS 'implementation of the = operator';
CREATE FUNCTION distinct_sample_ne(distinct_sample, distinct_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION distinct_sample_ne(distinct_sample, distinct_sample) IS 'implementation of the <> operator';
CREATE FUNCTION distinct_sample_hash(distinct_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION distinct_sample_hash(distinct_sample) IS 'hash of the stored bytes';
CREATE FUNCTION distinct_sample_hash_extended(distinct_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION distinct_sample_hash_extended(distinct_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (distinct_sample, distinct_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (distinct_sample, distinct_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS distinct_sample_ops DEFAULT FOR TYPE distinct_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 distinct_sample_hash(distinct_sample), FUNCTION 2 distinct_sample_hash_extended(distinct_sample, bigint);
COMMENT ON OPERATOR CLASS distinct_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY distinct_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION distinct_sample_subtract(distinct_sample, distinct_sample) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_subtract';
COMMENT ON FUNCTION distinct_sample_subtract(distinct_sample, distinct_sample) IS 'implementation of the - operator';
CREATE OPERATOR - (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_subtract);
COMMENT ON OPERATOR - (distinct_sample, distinct_sample) IS 'take rows that were added out of a sample';
CREATE TYPE lp_sample;
CREATE FUNCTION lp_sample_in(cstring, oid, int) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_in';
COMMENT ON FUNCTION lp_sample_in(cstring, oid, int) IS 'I/O';
CREATE FUNCTION lp_sample_out(lp_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION lp_sample_out(lp_sample) IS 'I/O';
CREATE FUNCTION lp_sample_recv(internal, oid, int) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_recv';
COMMENT ON FUNCTION lp_sample_recv(internal, oid, int) IS 'I/O';
CREATE FUNCTION lp_sample_send(lp_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION lp_sample_send(lp_sample) IS 'I/O';
CREATE FUNCTION lp_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_typmod_in';
COMMENT ON FUNCTION lp_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';
CREATE TYPE lp_sample (
  INPUT = lp_sample_in, OUTPUT = lp_sample_out, RECEIVE = lp_sample_recv, SEND = lp_sample_send,
  TYPMOD_IN = lp_sample_typmod_in, STORAGE = extended);
CREATE FUNCTION lp_sample_typmod(lp_sample, int, bool) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_typmod';
COMMENT ON FUNCTION lp_sample_typmod(lp_sample, int, bool) IS 'check a summary against the size in a column type';
CREATE CAST (lp_sample AS lp_sample) WITH FUNCTION lp_sample_typmod(lp_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (lp_sample AS lp_sample) IS 'check a summary against the size in a column type';
CREATE FUNCTION lp_sample_from_bytea(bytea) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_from_bytea';
COMMENT ON FUNCTION lp_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';
CREATE CAST (bytea AS lp_sample) WITH FUNCTION lp_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS lp_sample) IS 'validate the stored bytes of a summary';
CREATE CAST (lp_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (lp_sample AS bytea) IS 'the stored bytes of a summary';
CREATE FUNCTION lp_sample_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_combine';
COMMENT ON FUNCTION lp_sample_combine(internal, internal) IS 'aggregate combine function';
CREATE FUNCTION lp_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_serial';
COMMENT ON FUNCTION lp_sample_serial(internal) IS 'aggregate serial function';
CREATE FUNCTION lp_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_deserial';
COMMENT ON FUNCTION lp_sample_deserial(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION lp_sample_final(internal) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_final';
COMMENT ON FUNCTION lp_sample_final(internal) IS 'aggregate final function';
CREATE FUNCTION lp_sample_frame_final(internal) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_frame_final';
COMMENT ON FUNCTION lp_sample_frame_final(internal) IS 'moving aggregate final function';
CREATE FUNCTION lp_sample_subtract(lp_sample, lp_sample) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_subtract';
COMMENT ON FUNCTION lp_sample_subtract(lp_sample, lp_sample) IS 'implementation of the - operator';
CREATE OPERATOR - (LEFTARG = lp_sample, RIGHTARG = lp_sample, FUNCTION = lp_sample_subtract);
COMMENT ON OPERATOR - (lp_sample, lp_sample) IS 'take the rows of one summary out of another';
CREATE FUNCTION lp_sample_multiply(lp_sample, bigint) RETURNS lp_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_multiply';
COMMENT ON FUNCTION lp_sample_multiply(lp_sample, bigint) IS 'implementation of the * operator';
CREATE OPERATOR * (LEFTARG = lp_sample, RIGHTARG = bigint, FUNCTION = lp_sample_multiply);
COMMENT ON OPERATOR * (lp_sample, bigint) IS 'multiply every weight';
CREATE FUNCTION lp_sample_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step';
COMMENT ON FUNCTION lp_sample_step(internal, key anyelement) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_step_in(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_in';
COMMENT ON FUNCTION lp_sample_step_in(internal, key anyelement) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_step_out(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_out';
COMMENT ON FUNCTION lp_sample_step_out(internal, key anyelement) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE lp_sample_agg(key anyelement) (
  SFUNC = lp_sample_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_step_in, MINVFUNC = lp_sample_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE lp_sample_agg(key anyelement) IS 'summarise rows as a lp_sample';
CREATE FUNCTION lp_sample_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step';
COMMENT ON FUNCTION lp_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_step_in(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_in';
COMMENT ON FUNCTION lp_sample_step_in(internal, key anyelement, size int) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_step_out(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_out';
COMMENT ON FUNCTION lp_sample_step_out(internal, key anyelement, size int) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE lp_sample_agg(key anyelement, size int) (
  SFUNC = lp_sample_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_step_in, MINVFUNC = lp_sample_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE lp_sample_agg(key anyelement, size int) IS 'summarise rows as a lp_sample';
CREATE FUNCTION lp_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step';
COMMENT ON FUNCTION lp_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_step_in(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_in';
COMMENT ON FUNCTION lp_sample_step_in(internal, key anyelement, size int, options text) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_step_out(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_out';
COMMENT ON FUNCTION lp_sample_step_out(internal, key anyelement, size int, options text) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE lp_sample_agg(key anyelement, size int, options text) (
  SFUNC = lp_sample_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_step_in, MINVFUNC = lp_sample_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE lp_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a lp_sample';
CREATE FUNCTION lp_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step';
COMMENT ON FUNCTION lp_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_step_in(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_in';
COMMENT ON FUNCTION lp_sample_step_in(internal, key anyelement, weight float8, size int) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_step_out(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_out';
COMMENT ON FUNCTION lp_sample_step_out(internal, key anyelement, weight float8, size int) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE lp_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = lp_sample_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_step_in, MINVFUNC = lp_sample_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE lp_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a lp_sample';
CREATE FUNCTION lp_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step';
COMMENT ON FUNCTION lp_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_step_in(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_in';
COMMENT ON FUNCTION lp_sample_step_in(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_step_out(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_step_out';
COMMENT ON FUNCTION lp_sample_step_out(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE lp_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = lp_sample_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_step_in, MINVFUNC = lp_sample_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE lp_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a lp_sample';
CREATE FUNCTION lp_sample_union_step(internal, s lp_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_union_step';
COMMENT ON FUNCTION lp_sample_union_step(internal, s lp_sample) IS 'aggregate transition function';
CREATE FUNCTION lp_sample_union_step_in(internal, s lp_sample) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_union_step_in';
COMMENT ON FUNCTION lp_sample_union_step_in(internal, s lp_sample) IS 'moving aggregate transition function';
CREATE FUNCTION lp_sample_union_step_out(internal, s lp_sample) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_union_step_out';
COMMENT ON FUNCTION lp_sample_union_step_out(internal, s lp_sample) IS 'moving aggregate inverse transition function';
CREATE AGGREGATE summary_union_agg(s lp_sample) (
  SFUNC = lp_sample_union_step, STYPE = internal, SSPACE = 1048576, FINALFUNC = lp_sample_final,
  COMBINEFUNC = lp_sample_combine, SERIALFUNC = lp_sample_serial, DESERIALFUNC = lp_sample_deserial,
  MSFUNC = lp_sample_union_step_in, MINVFUNC = lp_sample_union_step_out, MSTYPE = internal, MFINALFUNC = lp_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s lp_sample) IS 'merge summaries into a lp_sample';
CREATE FUNCTION lp_sample_new() RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_new';
COMMENT ON FUNCTION lp_sample_new() IS 'an empty summary of the default size';
CREATE FUNCTION lp_sample_new(size int) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_new';
COMMENT ON FUNCTION lp_sample_new(size int) IS 'an empty summary';
CREATE FUNCTION lp_sample_new(size int, options text) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_new';
COMMENT ON FUNCTION lp_sample_new(size int, options text) IS 'an empty summary';
CREATE FUNCTION summary_add(s lp_sample, key "any") RETURNS lp_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_add';
COMMENT ON FUNCTION summary_add(s lp_sample, key "any") IS 'the summary with one more row';
CREATE FUNCTION summary_add(s lp_sample, key "any", weight float8) RETURNS lp_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_add';
COMMENT ON FUNCTION summary_add(s lp_sample, key "any", weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_add(s lp_sample, key summary_literal) RETURNS lp_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_add';
COMMENT ON FUNCTION summary_add(s lp_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s lp_sample, key summary_literal, weight float8) RETURNS lp_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_add';
COMMENT ON FUNCTION summary_add(s lp_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION lp_sample_union(lp_sample, lp_sample) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_union';
COMMENT ON FUNCTION lp_sample_union(lp_sample, lp_sample) IS 'implementation of the || operator';
CREATE OPERATOR || (LEFTARG = lp_sample, RIGHTARG = lp_sample, FUNCTION = lp_sample_union);
COMMENT ON OPERATOR || (lp_sample, lp_sample) IS 'merge two summaries, skipping NULL';
CREATE FUNCTION summary_union(a lp_sample, b lp_sample, seed bigint) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a lp_sample, b lp_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION lp_sample_eq(lp_sample, lp_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION lp_sample_eq(lp_sample, lp_sample) IS 'implementation of the = operator';
CREATE FUNCTION lp_sample_ne(lp_sample, lp_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION lp_sample_ne(lp_sample, lp_sample) IS 'implementation of the <> operator';
CREATE FUNCTION lp_sample_hash(lp_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION lp_sample_hash(lp_sample) IS 'hash of the stored bytes';
CREATE FUNCTION lp_sample_hash_extended(lp_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION lp_sample_hash_extended(lp_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = lp_sample, RIGHTARG = lp_sample, FUNCTION = lp_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (lp_sample, lp_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = lp_sample, RIGHTARG = lp_sample, FUNCTION = lp_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (lp_sample, lp_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS lp_sample_ops DEFAULT FOR TYPE lp_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 lp_sample_hash(lp_sample), FUNCTION 2 lp_sample_hash_extended(lp_sample, bigint);
COMMENT ON OPERATOR CLASS lp_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY lp_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION summary_total(s lp_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_total';
COMMENT ON FUNCTION summary_total(s lp_sample) IS 'the total weight of the rows';
CREATE FUNCTION summary_info(s lp_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_info';
COMMENT ON FUNCTION summary_info(s lp_sample) IS 'the type, size, key type and state of a summary';
CREATE FUNCTION summary_resize(s lp_sample, size int) RETURNS lp_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_resize';
COMMENT ON FUNCTION summary_resize(s lp_sample, size int) IS 'a smaller summary of the same rows';
COMMENT ON TYPE lp_sample IS 'sample of keys in proportion to a power of their totals, which may have either sign';
CREATE FUNCTION summary_items(s lp_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_items';
COMMENT ON FUNCTION summary_items(s lp_sample) IS 'the keys that a summary keeps, as text, with their weights';
CREATE FUNCTION summary_items(s lp_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_items';
COMMENT ON FUNCTION summary_items(s lp_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';
CREATE FUNCTION top_items(s lp_sample, n int)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_top_items';
COMMENT ON FUNCTION top_items(s lp_sample, n int) IS 'the n sampled keys whose totals are largest in magnitude, as text';
CREATE FUNCTION top_items(s lp_sample, n int, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'lp_sample_top_items';
COMMENT ON FUNCTION top_items(s lp_sample, n int, witness anyelement) IS 'the n sampled keys whose totals are largest in magnitude, as the witness''s type';
CREATE TYPE window_sample;
CREATE FUNCTION window_sample_in(cstring, oid, int) RETURNS window_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_in';
COMMENT ON FUNCTION window_sample_in(cstring, oid, int) IS 'I/O';
CREATE FUNCTION window_sample_out(window_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION window_sample_out(window_sample) IS 'I/O';
CREATE FUNCTION window_sample_recv(internal, oid, int) RETURNS window_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_recv';
COMMENT ON FUNCTION window_sample_recv(internal, oid, int) IS 'I/O';
CREATE FUNCTION window_sample_send(window_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION window_sample_send(window_sample) IS 'I/O';
CREATE FUNCTION window_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_typmod_in';
COMMENT ON FUNCTION window_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';
CREATE TYPE window_sample (
  INPUT = window_sample_in, OUTPUT = window_sample_out, RECEIVE = window_sample_recv, SEND = window_sample_send,
  TYPMOD_IN = window_sample_typmod_in, STORAGE = extended);
CREATE FUNCTION window_sample_typmod(window_sample, int, bool) RETURNS window_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_typmod';
COMMENT ON FUNCTION window_sample_typmod(window_sample, int, bool) IS 'check a summary against the size in a column type';
CREATE CAST (window_sample AS window_sample) WITH FUNCTION window_sample_typmod(window_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (window_sample AS window_sample) IS 'check a summary against the size in a column type';
CREATE FUNCTION window_sample_from_bytea(bytea) RETURNS window_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_from_bytea';
COMMENT ON FUNCTION window_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';
CREATE CAST (bytea AS window_sample) WITH FUNCTION window_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS window_sample) IS 'validate the stored bytes of a summary';
CREATE CAST (window_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (window_sample AS bytea) IS 'the stored bytes of a summary';
CREATE FUNCTION window_sample_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_combine';
COMMENT ON FUNCTION window_sample_combine(internal, internal) IS 'aggregate combine function';
CREATE FUNCTION window_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_serial';
COMMENT ON FUNCTION window_sample_serial(internal) IS 'aggregate serial function';
CREATE FUNCTION window_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_deserial';
COMMENT ON FUNCTION window_sample_deserial(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION window_sample_final(internal) RETURNS window_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_final';
COMMENT ON FUNCTION window_sample_final(internal) IS 'aggregate final function';
CREATE FUNCTION window_sample_union_step(internal, s window_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_union_step';
COMMENT ON FUNCTION window_sample_union_step(internal, s window_sample) IS 'aggregate transition function';
CREATE AGGREGATE summary_union_agg(s window_sample) (
  SFUNC = window_sample_union_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s window_sample) IS 'merge summaries into a window_sample';
CREATE FUNCTION window_sample_new() RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_new';
COMMENT ON FUNCTION window_sample_new() IS 'an empty summary of the default size';
CREATE FUNCTION window_sample_new(size int) RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_new';
COMMENT ON FUNCTION window_sample_new(size int) IS 'an empty summary';
CREATE FUNCTION window_sample_new(size int, options text) RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_new';
COMMENT ON FUNCTION window_sample_new(size int, options text) IS 'an empty summary';
CREATE FUNCTION window_sample_union(window_sample, window_sample) RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_union';
COMMENT ON FUNCTION window_sample_union(window_sample, window_sample) IS 'implementation of the || operator';
CREATE OPERATOR || (LEFTARG = window_sample, RIGHTARG = window_sample, FUNCTION = window_sample_union);
COMMENT ON OPERATOR || (window_sample, window_sample) IS 'merge two summaries, skipping NULL';
CREATE FUNCTION summary_union(a window_sample, b window_sample, seed bigint) RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a window_sample, b window_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION window_sample_eq(window_sample, window_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION window_sample_eq(window_sample, window_sample) IS 'implementation of the = operator';
CREATE FUNCTION window_sample_ne(window_sample, window_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION window_sample_ne(window_sample, window_sample) IS 'implementation of the <> operator';
CREATE FUNCTION window_sample_hash(window_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION window_sample_hash(window_sample) IS 'hash of the stored bytes';
CREATE FUNCTION window_sample_hash_extended(window_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION window_sample_hash_extended(window_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = window_sample, RIGHTARG = window_sample, FUNCTION = window_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (window_sample, window_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = window_sample, RIGHTARG = window_sample, FUNCTION = window_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (window_sample, window_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS window_sample_ops DEFAULT FOR TYPE window_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 window_sample_hash(window_sample), FUNCTION 2 window_sample_hash_extended(window_sample, bigint);
COMMENT ON OPERATOR CLASS window_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY window_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION summary_total(s window_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_total';
COMMENT ON FUNCTION summary_total(s window_sample) IS 'the total weight of the rows';
CREATE FUNCTION summary_info(s window_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_info';
COMMENT ON FUNCTION summary_info(s window_sample) IS 'the type, size, key type and state of a summary';
CREATE FUNCTION summary_resize(s window_sample, size int) RETURNS window_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_resize';
COMMENT ON FUNCTION summary_resize(s window_sample, size int) IS 'a smaller summary of the same rows';
COMMENT ON TYPE window_sample IS 'a sample of the distinct keys since any time';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamp) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamp) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamp) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamp) IS 'summarise rows as a window_sample';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamp, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamp, size int) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamp, size int) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamp, size int) IS 'summarise rows as a window_sample';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamp, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamp, size int, options text) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamp, size int, options text) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamp, size int, options text) IS 'summarise rows as a window_sample';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamptz) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamptz) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamptz) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamptz) IS 'summarise rows as a window_sample';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamptz, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamptz, size int) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamptz, size int) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamptz, size int) IS 'summarise rows as a window_sample';
CREATE FUNCTION window_sample_step(internal, key anyelement, at timestamptz, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_step';
COMMENT ON FUNCTION window_sample_step(internal, key anyelement, at timestamptz, size int, options text) IS 'aggregate transition function';
CREATE AGGREGATE window_sample_agg(key anyelement, at timestamptz, size int, options text) (
  SFUNC = window_sample_step, STYPE = internal, SSPACE = 2097152, FINALFUNC = window_sample_final,
  COMBINEFUNC = window_sample_combine, SERIALFUNC = window_sample_serial, DESERIALFUNC = window_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE window_sample_agg(key anyelement, at timestamptz, size int, options text) IS 'summarise rows as a window_sample';
CREATE FUNCTION summary_add(s window_sample, key "any", at timestamp) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key "any", at timestamp) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s window_sample, key summary_literal, at timestamp) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key summary_literal, at timestamp) IS 'the summary with one more row';
CREATE FUNCTION summary_since(s window_sample, at timestamp) RETURNS distinct_sample
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_since';
COMMENT ON FUNCTION summary_since(s window_sample, at timestamp) IS 'the distinct_sample of the rows at or after a time, with approximate totals';
CREATE FUNCTION summary_add(s window_sample, key "any", at timestamptz) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key "any", at timestamptz) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s window_sample, key summary_literal, at timestamptz) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key summary_literal, at timestamptz) IS 'the summary with one more row';
CREATE FUNCTION summary_since(s window_sample, at timestamptz) RETURNS distinct_sample
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_since';
COMMENT ON FUNCTION summary_since(s window_sample, at timestamptz) IS 'the distinct_sample of the rows at or after a time, with approximate totals';
CREATE FUNCTION summary_add(s window_sample, key "any", at date) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key "any", at date) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s window_sample, key summary_literal, at date) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key summary_literal, at date) IS 'the summary with one more row';
CREATE FUNCTION summary_since(s window_sample, at date) RETURNS distinct_sample
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_since';
COMMENT ON FUNCTION summary_since(s window_sample, at date) IS 'the distinct_sample of the rows at or after a time, with approximate totals';
CREATE FUNCTION summary_add(s window_sample, key "any", at summary_literal) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key "any", at summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s window_sample, key summary_literal, at summary_literal) RETURNS window_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_add';
COMMENT ON FUNCTION summary_add(s window_sample, key summary_literal, at summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_since(s window_sample, at summary_literal) RETURNS distinct_sample
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'window_sample_since';
COMMENT ON FUNCTION summary_since(s window_sample, at summary_literal) IS 'the distinct_sample of the rows at or after a time, with approximate totals';
CREATE OR REPLACE FUNCTION frequent_items_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
CREATE OR REPLACE FUNCTION frequent_items_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
CREATE OR REPLACE FUNCTION frequent_items_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
CREATE OR REPLACE FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
CREATE OR REPLACE FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
CREATE OR REPLACE FUNCTION frequent_items_union_step(internal, s frequent_items) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_union_step';
CREATE FUNCTION summary_add(s frequent_items, key summary_literal) RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s frequent_items, key summary_literal, weight float8) RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a frequent_items, b frequent_items, seed bigint) RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_seeded_union';
COMMENT ON FUNCTION summary_union(a frequent_items, b frequent_items, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION frequent_items_eq(frequent_items, frequent_items) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION frequent_items_eq(frequent_items, frequent_items) IS 'implementation of the = operator';
CREATE FUNCTION frequent_items_ne(frequent_items, frequent_items) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION frequent_items_ne(frequent_items, frequent_items) IS 'implementation of the <> operator';
CREATE FUNCTION frequent_items_hash(frequent_items) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION frequent_items_hash(frequent_items) IS 'hash of the stored bytes';
CREATE FUNCTION frequent_items_hash_extended(frequent_items, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION frequent_items_hash_extended(frequent_items, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = frequent_items, RIGHTARG = frequent_items, FUNCTION = frequent_items_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (frequent_items, frequent_items) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = frequent_items, RIGHTARG = frequent_items, FUNCTION = frequent_items_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (frequent_items, frequent_items) IS 'other stored bytes';
CREATE OPERATOR CLASS frequent_items_ops DEFAULT FOR TYPE frequent_items USING hash AS
  OPERATOR 1 =, FUNCTION 1 frequent_items_hash(frequent_items), FUNCTION 2 frequent_items_hash_extended(frequent_items, bigint);
COMMENT ON OPERATOR CLASS frequent_items_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY frequent_items_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION estimate_frequency(s frequent_items, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency';
COMMENT ON FUNCTION estimate_frequency(s frequent_items, key summary_literal) IS 'the estimated weight of a key';
CREATE FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';
CREATE OR REPLACE FUNCTION concise_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
CREATE OR REPLACE FUNCTION concise_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
CREATE OR REPLACE FUNCTION concise_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
CREATE OR REPLACE FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
CREATE OR REPLACE FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
CREATE OR REPLACE FUNCTION concise_sample_union_step(internal, s concise_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_union_step';
CREATE FUNCTION summary_add(s concise_sample, key summary_literal) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s concise_sample, key summary_literal, weight float8) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a concise_sample, b concise_sample, seed bigint) RETURNS concise_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a concise_sample, b concise_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION concise_sample_eq(concise_sample, concise_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION concise_sample_eq(concise_sample, concise_sample) IS 'implementation of the = operator';
CREATE FUNCTION concise_sample_ne(concise_sample, concise_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION concise_sample_ne(concise_sample, concise_sample) IS 'implementation of the <> operator';
CREATE FUNCTION concise_sample_hash(concise_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION concise_sample_hash(concise_sample) IS 'hash of the stored bytes';
CREATE FUNCTION concise_sample_hash_extended(concise_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION concise_sample_hash_extended(concise_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = concise_sample, RIGHTARG = concise_sample, FUNCTION = concise_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (concise_sample, concise_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = concise_sample, RIGHTARG = concise_sample, FUNCTION = concise_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (concise_sample, concise_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS concise_sample_ops DEFAULT FOR TYPE concise_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 concise_sample_hash(concise_sample), FUNCTION 2 concise_sample_hash_extended(concise_sample, bigint);
COMMENT ON OPERATOR CLASS concise_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY concise_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION estimate_frequency(s concise_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s concise_sample, key summary_literal) IS 'the estimated weight of a key';
CREATE FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';
CREATE FUNCTION estimate_moment(s concise_sample, k int) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_moment';
COMMENT ON FUNCTION estimate_moment(s concise_sample, k int) IS 'the estimated sum over all keys of the k-th power of their totals';
CREATE OR REPLACE FUNCTION counting_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
CREATE OR REPLACE FUNCTION counting_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
CREATE OR REPLACE FUNCTION counting_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
CREATE OR REPLACE FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
CREATE OR REPLACE FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
CREATE OR REPLACE FUNCTION counting_sample_union_step(internal, s counting_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_union_step';
CREATE FUNCTION summary_add(s counting_sample, key summary_literal) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s counting_sample, key summary_literal, weight float8) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a counting_sample, b counting_sample, seed bigint) RETURNS counting_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_seeded_union';
COMMENT ON FUNCTION summary_union(a counting_sample, b counting_sample, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION counting_sample_eq(counting_sample, counting_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION counting_sample_eq(counting_sample, counting_sample) IS 'implementation of the = operator';
CREATE FUNCTION counting_sample_ne(counting_sample, counting_sample) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION counting_sample_ne(counting_sample, counting_sample) IS 'implementation of the <> operator';
CREATE FUNCTION counting_sample_hash(counting_sample) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION counting_sample_hash(counting_sample) IS 'hash of the stored bytes';
CREATE FUNCTION counting_sample_hash_extended(counting_sample, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION counting_sample_hash_extended(counting_sample, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = counting_sample, RIGHTARG = counting_sample, FUNCTION = counting_sample_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (counting_sample, counting_sample) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = counting_sample, RIGHTARG = counting_sample, FUNCTION = counting_sample_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (counting_sample, counting_sample) IS 'other stored bytes';
CREATE OPERATOR CLASS counting_sample_ops DEFAULT FOR TYPE counting_sample USING hash AS
  OPERATOR 1 =, FUNCTION 1 counting_sample_hash(counting_sample), FUNCTION 2 counting_sample_hash_extended(counting_sample, bigint);
COMMENT ON OPERATOR CLASS counting_sample_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY counting_sample_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION estimate_frequency(s counting_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s counting_sample, key summary_literal) IS 'the estimated weight of a key';
CREATE FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';
CREATE FUNCTION estimate_moment(s counting_sample, k int) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_moment';
COMMENT ON FUNCTION estimate_moment(s counting_sample, k int) IS 'the estimated sum over all keys of the k-th power of their totals';
CREATE OR REPLACE FUNCTION distinct_counter_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
CREATE OR REPLACE FUNCTION distinct_counter_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
CREATE OR REPLACE FUNCTION distinct_counter_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
CREATE OR REPLACE FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
CREATE OR REPLACE FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
CREATE OR REPLACE FUNCTION distinct_counter_union_step(internal, s distinct_counter) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_union_step';
CREATE FUNCTION summary_add(s distinct_counter, key summary_literal) RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s distinct_counter, key summary_literal, weight float8) RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a distinct_counter, b distinct_counter, seed bigint) RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_seeded_union';
COMMENT ON FUNCTION summary_union(a distinct_counter, b distinct_counter, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION distinct_counter_eq(distinct_counter, distinct_counter) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION distinct_counter_eq(distinct_counter, distinct_counter) IS 'implementation of the = operator';
CREATE FUNCTION distinct_counter_ne(distinct_counter, distinct_counter) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION distinct_counter_ne(distinct_counter, distinct_counter) IS 'implementation of the <> operator';
CREATE FUNCTION distinct_counter_hash(distinct_counter) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION distinct_counter_hash(distinct_counter) IS 'hash of the stored bytes';
CREATE FUNCTION distinct_counter_hash_extended(distinct_counter, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION distinct_counter_hash_extended(distinct_counter, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = distinct_counter, RIGHTARG = distinct_counter, FUNCTION = distinct_counter_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (distinct_counter, distinct_counter) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = distinct_counter, RIGHTARG = distinct_counter, FUNCTION = distinct_counter_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (distinct_counter, distinct_counter) IS 'other stored bytes';
CREATE OPERATOR CLASS distinct_counter_ops DEFAULT FOR TYPE distinct_counter USING hash AS
  OPERATOR 1 =, FUNCTION 1 distinct_counter_hash(distinct_counter), FUNCTION 2 distinct_counter_hash_extended(distinct_counter, bigint);
COMMENT ON OPERATOR CLASS distinct_counter_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY distinct_counter_ops USING hash IS 'by the stored bytes';
CREATE OR REPLACE FUNCTION bloom_filter_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
CREATE OR REPLACE FUNCTION bloom_filter_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
CREATE OR REPLACE FUNCTION bloom_filter_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
CREATE OR REPLACE FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
CREATE OR REPLACE FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
CREATE OR REPLACE FUNCTION bloom_filter_union_step(internal, s bloom_filter) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_union_step';
CREATE FUNCTION summary_add(s bloom_filter, key summary_literal) RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key summary_literal) IS 'the summary with one more row';
CREATE FUNCTION summary_add(s bloom_filter, key summary_literal, weight float8) RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key summary_literal, weight float8) IS 'the summary with one more weighted row';
CREATE FUNCTION summary_union(a bloom_filter, b bloom_filter, seed bigint) RETURNS bloom_filter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_seeded_union';
COMMENT ON FUNCTION summary_union(a bloom_filter, b bloom_filter, seed bigint) IS 'a || b, with any random choices drawn from the seed and the two values';
CREATE FUNCTION bloom_filter_eq(bloom_filter, bloom_filter) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';
COMMENT ON FUNCTION bloom_filter_eq(bloom_filter, bloom_filter) IS 'implementation of the = operator';
CREATE FUNCTION bloom_filter_ne(bloom_filter, bloom_filter) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';
COMMENT ON FUNCTION bloom_filter_ne(bloom_filter, bloom_filter) IS 'implementation of the <> operator';
CREATE FUNCTION bloom_filter_hash(bloom_filter) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';
COMMENT ON FUNCTION bloom_filter_hash(bloom_filter) IS 'hash of the stored bytes';
CREATE FUNCTION bloom_filter_hash_extended(bloom_filter, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';
COMMENT ON FUNCTION bloom_filter_hash_extended(bloom_filter, bigint) IS 'hash of the stored bytes';
CREATE OPERATOR = (LEFTARG = bloom_filter, RIGHTARG = bloom_filter, FUNCTION = bloom_filter_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (bloom_filter, bloom_filter) IS 'the same stored bytes';
CREATE OPERATOR <> (LEFTARG = bloom_filter, RIGHTARG = bloom_filter, FUNCTION = bloom_filter_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (bloom_filter, bloom_filter) IS 'other stored bytes';
CREATE OPERATOR CLASS bloom_filter_ops DEFAULT FOR TYPE bloom_filter USING hash AS
  OPERATOR 1 =, FUNCTION 1 bloom_filter_hash(bloom_filter), FUNCTION 2 bloom_filter_hash_extended(bloom_filter, bigint);
COMMENT ON OPERATOR CLASS bloom_filter_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY bloom_filter_ops USING hash IS 'by the stored bytes';
CREATE FUNCTION might_contain(s bloom_filter, key summary_literal) RETURNS bool
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_might_contain';
COMMENT ON FUNCTION might_contain(s bloom_filter, key summary_literal) IS 'false if the key was never added; true if it was, and sometimes if it was not';
CREATE FUNCTION summary_table_create(name text, query text, options text) RETURNS void
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_create';
COMMENT ON FUNCTION summary_table_create(name text, query text, options text) IS 'make a name readable as the result of a GROUP BY query, and keep it current';
CREATE FUNCTION summary_table_refresh(name regclass, rebuild boolean) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_refresh';
COMMENT ON FUNCTION summary_table_refresh(name regclass, rebuild boolean) IS 'compact a summary table, or compute afresh all that its source still has';
CREATE FUNCTION summary_table_verify(name regclass) RETURNS bigint
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_verify';
COMMENT ON FUNCTION summary_table_verify(name regclass) IS 'the number of groups in which a summary table differs from its source';
CREATE FUNCTION summary_table_status()
  RETURNS TABLE (name text, source text, retain boolean, pending bigint, stale bigint, uncovered bigint, reason text)
  STABLE PARALLEL RESTRICTED ROWS 10 LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_status';
COMMENT ON FUNCTION summary_table_status() IS 'used by the view summary_tables';
CREATE VIEW summary_tables AS SELECT * FROM summary_table_status();
COMMENT ON VIEW summary_tables IS 'the summary tables that you may read, and how far each is compacted';
GRANT SELECT ON summary_tables TO PUBLIC;
CREATE FUNCTION summary_table_change() RETURNS trigger
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_change';
COMMENT ON FUNCTION summary_table_change() IS 'trigger that keeps a summary table current';
CREATE FUNCTION summary_table_net_step(internal, distinct_sample, bigint) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_net_step';
COMMENT ON FUNCTION summary_table_net_step(internal, distinct_sample, bigint) IS 'aggregate transition function';
CREATE FUNCTION summary_table_net_final(internal) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_net_final';
COMMENT ON FUNCTION summary_table_net_final(internal) IS 'aggregate final function';
CREATE AGGREGATE summary_table_net(part distinct_sample, row_count bigint) (
  SFUNC = summary_table_net_step, STYPE = internal, SSPACE = 131072,
  FINALFUNC = summary_table_net_final, PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_table_net(part distinct_sample, row_count bigint) IS 'used by summary tables to take deleted rows out of a distinct_sample';
CREATE FUNCTION summary_table_handler() RETURNS fdw_handler
  STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_handler';
COMMENT ON FUNCTION summary_table_handler() IS 'used by summary tables to merge their parts when they are read';
CREATE FOREIGN DATA WRAPPER summaries HANDLER summary_table_handler;
COMMENT ON FOREIGN DATA WRAPPER summaries IS 'reads summary tables';
CREATE SERVER summaries FOREIGN DATA WRAPPER summaries;
COMMENT ON SERVER summaries IS 'reads summary tables';
GRANT USAGE ON FOREIGN SERVER summaries TO PUBLIC;
CREATE FUNCTION summary_table_ddl() RETURNS event_trigger
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_ddl';
COMMENT ON FUNCTION summary_table_ddl() IS 'event trigger that has summary tables follow partitions as they come and go';
CREATE EVENT TRIGGER summary_table_before_ddl ON ddl_command_start EXECUTE FUNCTION summary_table_ddl();
ALTER EVENT TRIGGER summary_table_before_ddl ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER summary_table_before_ddl IS 'retains the summaries of partitions that are dropped or detached';
CREATE EVENT TRIGGER summary_table_after_ddl ON ddl_command_end EXECUTE FUNCTION summary_table_ddl();
ALTER EVENT TRIGGER summary_table_after_ddl ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER summary_table_after_ddl IS 'has summary tables take in new partitions';
COMMENT ON FUNCTION summary_table_follow() IS 'trigger of summary tables from version 1.0';
COMMENT ON FUNCTION summary_table_layout(source regclass, token text) IS 'used by summary tables from version 1.0';
COMMENT ON FUNCTION summary_table_limit(parts regclass, needed int) IS 'used by summary tables from version 1.0';
COMMENT ON FUNCTION summary_table_watch(name regclass) IS 'used by summary tables from version 1.0';
