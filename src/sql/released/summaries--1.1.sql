
\echo Use "CREATE EXTENSION summaries" to load this file. \quit

CREATE TYPE summary_bounds AS (estimate float8, low float8, high float8);
COMMENT ON TYPE summary_bounds IS 'an estimate, and bounds that hold the truth at the confidence asked for';

CREATE TYPE summary_constraint;

CREATE FUNCTION summary_constraint_in(cstring) RETURNS summary_constraint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_constraint_in';
COMMENT ON FUNCTION summary_constraint_in(cstring) IS 'I/O';

CREATE FUNCTION summary_constraint_out(summary_constraint) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION summary_constraint_out(summary_constraint) IS 'I/O';

CREATE FUNCTION summary_constraint_recv(internal) RETURNS summary_constraint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_constraint_recv';
COMMENT ON FUNCTION summary_constraint_recv(internal) IS 'I/O';

CREATE FUNCTION summary_constraint_send(summary_constraint) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION summary_constraint_send(summary_constraint) IS 'I/O';

CREATE TYPE summary_constraint (
  INPUT = summary_constraint_in, OUTPUT = summary_constraint_out,
  RECEIVE = summary_constraint_recv, SEND = summary_constraint_send, STORAGE = extended);
COMMENT ON TYPE summary_constraint IS 'a constraint for range_sum, made by summary_prefix or summary_all';

CREATE FUNCTION summary_all() RETURNS summary_constraint
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_all';
COMMENT ON FUNCTION summary_all() IS 'constraint that admits every value of a dimension, and NULL';

CREATE FUNCTION summary_prefix(prefix text) RETURNS summary_constraint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_prefix';
COMMENT ON FUNCTION summary_prefix(prefix text) IS 'constraint that admits the text that starts with a prefix';

CREATE FUNCTION summary_prefix(prefix anyarray) RETURNS summary_constraint
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_prefix';
COMMENT ON FUNCTION summary_prefix(prefix anyarray) IS 'constraint that admits the arrays that start with a prefix';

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





CREATE TYPE varopt_sample;

CREATE FUNCTION varopt_sample_in(cstring, oid, int) RETURNS varopt_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_in';
COMMENT ON FUNCTION varopt_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION varopt_sample_out(varopt_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION varopt_sample_out(varopt_sample) IS 'I/O';

CREATE FUNCTION varopt_sample_recv(internal, oid, int) RETURNS varopt_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_recv';
COMMENT ON FUNCTION varopt_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION varopt_sample_send(varopt_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION varopt_sample_send(varopt_sample) IS 'I/O';

CREATE FUNCTION varopt_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_typmod_in';
COMMENT ON FUNCTION varopt_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE varopt_sample (
  INPUT = varopt_sample_in, OUTPUT = varopt_sample_out, RECEIVE = varopt_sample_recv, SEND = varopt_sample_send,
  TYPMOD_IN = varopt_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION varopt_sample_typmod(varopt_sample, int, bool) RETURNS varopt_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_typmod';
COMMENT ON FUNCTION varopt_sample_typmod(varopt_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (varopt_sample AS varopt_sample) WITH FUNCTION varopt_sample_typmod(varopt_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (varopt_sample AS varopt_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION varopt_sample_from_bytea(bytea) RETURNS varopt_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_from_bytea';
COMMENT ON FUNCTION varopt_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS varopt_sample) WITH FUNCTION varopt_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS varopt_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (varopt_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (varopt_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION varopt_sample_combine(internal, internal) RETURNS internal
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_combine';
COMMENT ON FUNCTION varopt_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION varopt_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_serial';
COMMENT ON FUNCTION varopt_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION varopt_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_deserial';
COMMENT ON FUNCTION varopt_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION varopt_sample_final(internal) RETURNS varopt_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_final';
COMMENT ON FUNCTION varopt_sample_final(internal) IS 'aggregate final function';



CREATE FUNCTION varopt_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
COMMENT ON FUNCTION varopt_sample_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE varopt_sample_agg(key anyelement) (
  SFUNC = varopt_sample_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE varopt_sample_agg(key anyelement) IS 'summarise rows as a varopt_sample';


CREATE FUNCTION varopt_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
COMMENT ON FUNCTION varopt_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE varopt_sample_agg(key anyelement, size int) (
  SFUNC = varopt_sample_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE varopt_sample_agg(key anyelement, size int) IS 'summarise rows as a varopt_sample';


CREATE FUNCTION varopt_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
COMMENT ON FUNCTION varopt_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE varopt_sample_agg(key anyelement, size int, options text) (
  SFUNC = varopt_sample_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE varopt_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a varopt_sample';


CREATE FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
COMMENT ON FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE varopt_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = varopt_sample_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE varopt_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a varopt_sample';


CREATE FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_step';
COMMENT ON FUNCTION varopt_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE varopt_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = varopt_sample_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE varopt_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a varopt_sample';


CREATE FUNCTION varopt_sample_union_step(internal, s varopt_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_union_step';
COMMENT ON FUNCTION varopt_sample_union_step(internal, s varopt_sample) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s varopt_sample) (
  SFUNC = varopt_sample_union_step, STYPE = internal, SSPACE = 49152, FINALFUNC = varopt_sample_final,
  COMBINEFUNC = varopt_sample_combine, SERIALFUNC = varopt_sample_serial, DESERIALFUNC = varopt_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s varopt_sample) IS 'merge summaries into a varopt_sample';


CREATE FUNCTION varopt_sample_new() RETURNS varopt_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_new';
COMMENT ON FUNCTION varopt_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION varopt_sample_new(size int) RETURNS varopt_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_new';
COMMENT ON FUNCTION varopt_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION varopt_sample_new(size int, options text) RETURNS varopt_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_new';
COMMENT ON FUNCTION varopt_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s varopt_sample, key "any") RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s varopt_sample, key "any", weight float8) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s varopt_sample, key summary_literal) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s varopt_sample, key summary_literal, weight float8) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_add';
COMMENT ON FUNCTION summary_add(s varopt_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION varopt_sample_union(varopt_sample, varopt_sample) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_union';
COMMENT ON FUNCTION varopt_sample_union(varopt_sample, varopt_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = varopt_sample, RIGHTARG = varopt_sample, FUNCTION = varopt_sample_union);
COMMENT ON OPERATOR || (varopt_sample, varopt_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s varopt_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_total';
COMMENT ON FUNCTION summary_total(s varopt_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s varopt_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_info';
COMMENT ON FUNCTION summary_info(s varopt_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s varopt_sample, size int) RETURNS varopt_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_resize';
COMMENT ON FUNCTION summary_resize(s varopt_sample, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE varopt_sample IS 'weighted sample of rows with optimal variance';

CREATE FUNCTION summary_items(s varopt_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_items';
COMMENT ON FUNCTION summary_items(s varopt_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s varopt_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_items';
COMMENT ON FUNCTION summary_items(s varopt_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION range_sum(s varopt_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum';
COMMENT ON FUNCTION range_sum(s varopt_sample) IS 'the total weight, as there are no constraints';

CREATE FUNCTION range_sum_bounds(s varopt_sample, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s varopt_sample, confidence float8) IS 'range_sum with error bounds';



CREATE FUNCTION range_sum(s varopt_sample, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum';
COMMENT ON FUNCTION range_sum(s varopt_sample, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';

CREATE FUNCTION range_sum_bounds(s varopt_sample, confidence float8, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s varopt_sample, confidence float8, VARIADIC constraints "any") IS 'range_sum with error bounds';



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



CREATE FUNCTION estimate_quantile(s varopt_sample, fraction float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantile';
COMMENT ON FUNCTION estimate_quantile(s varopt_sample, fraction float8) IS 'the estimated percentile_disc of number keys';

CREATE FUNCTION estimate_quantile(s varopt_sample, fraction float8, witness anyelement) RETURNS anyelement
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantile';
COMMENT ON FUNCTION estimate_quantile(s varopt_sample, fraction float8, witness anyelement) IS 'the estimated percentile_disc of the keys, as the witness''s type';

CREATE FUNCTION estimate_quantile_bounds(s varopt_sample, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantile_bounds';
COMMENT ON FUNCTION estimate_quantile_bounds(s varopt_sample, confidence float8, fraction float8) IS 'estimate_quantile with error bounds';

CREATE FUNCTION estimate_quantiles(s varopt_sample, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s varopt_sample, fractions float8[]) IS 'the estimated percentile_disc of number keys, for each fraction';

CREATE FUNCTION estimate_quantiles(s varopt_sample, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s varopt_sample, fractions float8[], witness anyelement) IS 'the estimated percentile_disc of the keys for each fraction, as the witness''s type';



CREATE FUNCTION estimate_rank(s varopt_sample, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank';
COMMENT ON FUNCTION estimate_rank(s varopt_sample, key "any") IS 'the estimated share of the weight at or below a key';

CREATE FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key "any") IS 'estimate_rank with error bounds';



CREATE FUNCTION estimate_rank(s varopt_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank';
COMMENT ON FUNCTION estimate_rank(s varopt_sample, key summary_literal) IS 'the estimated share of the weight at or below a key';

CREATE FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s varopt_sample, confidence float8, key summary_literal) IS 'estimate_rank with error bounds';


CREATE FUNCTION summary_histogram(s varopt_sample, buckets int)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s varopt_sample, buckets int) IS 'an equi-depth histogram, with its keys as text';

CREATE FUNCTION summary_histogram(s varopt_sample, buckets int, kind text)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s varopt_sample, buckets int, kind text) IS 'an equi-depth, compressed or equi-width histogram, with its keys as text';

CREATE FUNCTION summary_histogram(s varopt_sample, buckets int, kind text, witness anyelement)
  RETURNS TABLE (low anyelement, high anyelement, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'varopt_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s varopt_sample, buckets int, kind text, witness anyelement) IS 'an equi-depth, compressed or equi-width histogram, with its keys as the witness''s type';






CREATE TYPE range_sample;

CREATE FUNCTION range_sample_in(cstring, oid, int) RETURNS range_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_in';
COMMENT ON FUNCTION range_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION range_sample_out(range_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION range_sample_out(range_sample) IS 'I/O';

CREATE FUNCTION range_sample_recv(internal, oid, int) RETURNS range_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_recv';
COMMENT ON FUNCTION range_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION range_sample_send(range_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION range_sample_send(range_sample) IS 'I/O';

CREATE FUNCTION range_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_typmod_in';
COMMENT ON FUNCTION range_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE range_sample (
  INPUT = range_sample_in, OUTPUT = range_sample_out, RECEIVE = range_sample_recv, SEND = range_sample_send,
  TYPMOD_IN = range_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION range_sample_typmod(range_sample, int, bool) RETURNS range_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_typmod';
COMMENT ON FUNCTION range_sample_typmod(range_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (range_sample AS range_sample) WITH FUNCTION range_sample_typmod(range_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (range_sample AS range_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION range_sample_from_bytea(bytea) RETURNS range_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_from_bytea';
COMMENT ON FUNCTION range_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS range_sample) WITH FUNCTION range_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS range_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (range_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (range_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION range_sample_combine(internal, internal) RETURNS internal
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_combine';
COMMENT ON FUNCTION range_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION range_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_serial';
COMMENT ON FUNCTION range_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION range_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_deserial';
COMMENT ON FUNCTION range_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION range_sample_final(internal) RETURNS range_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_final';
COMMENT ON FUNCTION range_sample_final(internal) IS 'aggregate final function';



CREATE FUNCTION range_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
COMMENT ON FUNCTION range_sample_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_agg(key anyelement) (
  SFUNC = range_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_agg(key anyelement) IS 'summarise rows as a range_sample';


CREATE FUNCTION range_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
COMMENT ON FUNCTION range_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_agg(key anyelement, size int) (
  SFUNC = range_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_agg(key anyelement, size int) IS 'summarise rows as a range_sample';


CREATE FUNCTION range_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
COMMENT ON FUNCTION range_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_agg(key anyelement, size int, options text) (
  SFUNC = range_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a range_sample';


CREATE FUNCTION range_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
COMMENT ON FUNCTION range_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = range_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a range_sample';


CREATE FUNCTION range_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_step';
COMMENT ON FUNCTION range_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = range_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a range_sample';


CREATE FUNCTION range_sample_union_step(internal, s range_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_union_step';
COMMENT ON FUNCTION range_sample_union_step(internal, s range_sample) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s range_sample) (
  SFUNC = range_sample_union_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s range_sample) IS 'merge summaries into a range_sample';


CREATE FUNCTION range_sample_new() RETURNS range_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_new';
COMMENT ON FUNCTION range_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION range_sample_new(size int) RETURNS range_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_new';
COMMENT ON FUNCTION range_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION range_sample_new(size int, options text) RETURNS range_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_new';
COMMENT ON FUNCTION range_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s range_sample, key "any") RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s range_sample, key "any", weight float8) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s range_sample, key summary_literal) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s range_sample, key summary_literal, weight float8) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_add';
COMMENT ON FUNCTION summary_add(s range_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION range_sample_union(range_sample, range_sample) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_union';
COMMENT ON FUNCTION range_sample_union(range_sample, range_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = range_sample, RIGHTARG = range_sample, FUNCTION = range_sample_union);
COMMENT ON OPERATOR || (range_sample, range_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s range_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_total';
COMMENT ON FUNCTION summary_total(s range_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s range_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_info';
COMMENT ON FUNCTION summary_info(s range_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s range_sample, size int) RETURNS range_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_resize';
COMMENT ON FUNCTION summary_resize(s range_sample, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE range_sample IS 'weighted sample of keys that is accurate over ranges';

CREATE FUNCTION summary_items(s range_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_items';
COMMENT ON FUNCTION summary_items(s range_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s range_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_items';
COMMENT ON FUNCTION summary_items(s range_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION range_sum(s range_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum';
COMMENT ON FUNCTION range_sum(s range_sample) IS 'the total weight, as there are no constraints';

CREATE FUNCTION range_sum_bounds(s range_sample, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s range_sample, confidence float8) IS 'range_sum with error bounds';



CREATE FUNCTION range_sum(s range_sample, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum';
COMMENT ON FUNCTION range_sum(s range_sample, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';

CREATE FUNCTION range_sum_bounds(s range_sample, confidence float8, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s range_sample, confidence float8, VARIADIC constraints "any") IS 'range_sum with error bounds';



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



CREATE FUNCTION estimate_quantile(s range_sample, fraction float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantile';
COMMENT ON FUNCTION estimate_quantile(s range_sample, fraction float8) IS 'the estimated percentile_disc of number keys';

CREATE FUNCTION estimate_quantile(s range_sample, fraction float8, witness anyelement) RETURNS anyelement
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantile';
COMMENT ON FUNCTION estimate_quantile(s range_sample, fraction float8, witness anyelement) IS 'the estimated percentile_disc of the keys, as the witness''s type';

CREATE FUNCTION estimate_quantile_bounds(s range_sample, confidence float8, fraction float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantile_bounds';
COMMENT ON FUNCTION estimate_quantile_bounds(s range_sample, confidence float8, fraction float8) IS 'estimate_quantile with error bounds';

CREATE FUNCTION estimate_quantiles(s range_sample, fractions float8[]) RETURNS float8[]
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s range_sample, fractions float8[]) IS 'the estimated percentile_disc of number keys, for each fraction';

CREATE FUNCTION estimate_quantiles(s range_sample, fractions float8[], witness anyelement) RETURNS anyarray
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_quantiles';
COMMENT ON FUNCTION estimate_quantiles(s range_sample, fractions float8[], witness anyelement) IS 'the estimated percentile_disc of the keys for each fraction, as the witness''s type';



CREATE FUNCTION estimate_rank(s range_sample, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank';
COMMENT ON FUNCTION estimate_rank(s range_sample, key "any") IS 'the estimated share of the weight at or below a key';

CREATE FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key "any") IS 'estimate_rank with error bounds';



CREATE FUNCTION estimate_rank(s range_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank';
COMMENT ON FUNCTION estimate_rank(s range_sample, key summary_literal) IS 'the estimated share of the weight at or below a key';

CREATE FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_rank_bounds';
COMMENT ON FUNCTION estimate_rank_bounds(s range_sample, confidence float8, key summary_literal) IS 'estimate_rank with error bounds';


CREATE FUNCTION summary_histogram(s range_sample, buckets int)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s range_sample, buckets int) IS 'an equi-depth histogram, with its keys as text';

CREATE FUNCTION summary_histogram(s range_sample, buckets int, kind text)
  RETURNS TABLE (low text, high text, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s range_sample, buckets int, kind text) IS 'an equi-depth, compressed or equi-width histogram, with its keys as text';

CREATE FUNCTION summary_histogram(s range_sample, buckets int, kind text, witness anyelement)
  RETURNS TABLE (low anyelement, high anyelement, weight float8, bar text)
  STABLE ROWS 20 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_histogram';
COMMENT ON FUNCTION summary_histogram(s range_sample, buckets int, kind text, witness anyelement) IS 'an equi-depth, compressed or equi-width histogram, with its keys as the witness''s type';



CREATE FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_guided_step';
COMMENT ON FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_guided_agg(key anyelement, weight float8, size int, guide varopt_sample) (
  SFUNC = range_sample_guided_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_guided_agg(key anyelement, weight float8, size int, guide varopt_sample) IS 'make the second of two passes for a range_sample';


CREATE FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'range_sample_guided_step';
COMMENT ON FUNCTION range_sample_guided_step(internal, key anyelement, weight float8, size int, guide varopt_sample, options text) IS 'aggregate transition function';


CREATE AGGREGATE range_sample_guided_agg(key anyelement, weight float8, size int, guide varopt_sample, options text) (
  SFUNC = range_sample_guided_step, STYPE = internal, SSPACE = 65536, FINALFUNC = range_sample_final,
  COMBINEFUNC = range_sample_combine, SERIALFUNC = range_sample_serial, DESERIALFUNC = range_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE range_sample_guided_agg(key anyelement, weight float8, size int, guide varopt_sample, options text) IS 'make the second of two passes for a range_sample';







CREATE TYPE count_min;

CREATE FUNCTION count_min_in(cstring, oid, int) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_in';
COMMENT ON FUNCTION count_min_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION count_min_out(count_min) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION count_min_out(count_min) IS 'I/O';

CREATE FUNCTION count_min_recv(internal, oid, int) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_recv';
COMMENT ON FUNCTION count_min_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION count_min_send(count_min) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION count_min_send(count_min) IS 'I/O';

CREATE FUNCTION count_min_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_typmod_in';
COMMENT ON FUNCTION count_min_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE count_min (
  INPUT = count_min_in, OUTPUT = count_min_out, RECEIVE = count_min_recv, SEND = count_min_send,
  TYPMOD_IN = count_min_typmod_in, STORAGE = extended);

CREATE FUNCTION count_min_typmod(count_min, int, bool) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_typmod';
COMMENT ON FUNCTION count_min_typmod(count_min, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (count_min AS count_min) WITH FUNCTION count_min_typmod(count_min, int, bool) AS IMPLICIT;
COMMENT ON CAST (count_min AS count_min) IS 'check a summary against the size in a column type';

CREATE FUNCTION count_min_from_bytea(bytea) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_from_bytea';
COMMENT ON FUNCTION count_min_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS count_min) WITH FUNCTION count_min_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS count_min) IS 'validate the stored bytes of a summary';

CREATE CAST (count_min AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (count_min AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION count_min_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_combine';
COMMENT ON FUNCTION count_min_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION count_min_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_serial';
COMMENT ON FUNCTION count_min_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION count_min_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_deserial';
COMMENT ON FUNCTION count_min_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION count_min_final(internal) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_final';
COMMENT ON FUNCTION count_min_final(internal) IS 'aggregate final function';

CREATE FUNCTION count_min_frame_final(internal) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frame_final';
COMMENT ON FUNCTION count_min_frame_final(internal) IS 'moving aggregate final function';

CREATE FUNCTION count_min_subtract(count_min, count_min) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_subtract';
COMMENT ON FUNCTION count_min_subtract(count_min, count_min) IS 'implementation of the - operator';

CREATE OPERATOR - (LEFTARG = count_min, RIGHTARG = count_min, FUNCTION = count_min_subtract);
COMMENT ON OPERATOR - (count_min, count_min) IS 'take the rows of one summary out of another';

CREATE FUNCTION count_min_multiply(count_min, bigint) RETURNS count_min
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_multiply';
COMMENT ON FUNCTION count_min_multiply(count_min, bigint) IS 'implementation of the * operator';

CREATE OPERATOR * (LEFTARG = count_min, RIGHTARG = bigint, FUNCTION = count_min_multiply);
COMMENT ON OPERATOR * (count_min, bigint) IS 'multiply every weight';



CREATE FUNCTION count_min_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
COMMENT ON FUNCTION count_min_step(internal, key anyelement) IS 'aggregate transition function';

CREATE FUNCTION count_min_step_in(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_in';
COMMENT ON FUNCTION count_min_step_in(internal, key anyelement) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_step_out(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_out';
COMMENT ON FUNCTION count_min_step_out(internal, key anyelement) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_min_agg(key anyelement) (
  SFUNC = count_min_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_step_in, MINVFUNC = count_min_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_min_agg(key anyelement) IS 'summarise rows as a count_min';


CREATE FUNCTION count_min_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
COMMENT ON FUNCTION count_min_step(internal, key anyelement, size int) IS 'aggregate transition function';

CREATE FUNCTION count_min_step_in(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_in';
COMMENT ON FUNCTION count_min_step_in(internal, key anyelement, size int) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_step_out(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_out';
COMMENT ON FUNCTION count_min_step_out(internal, key anyelement, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_min_agg(key anyelement, size int) (
  SFUNC = count_min_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_step_in, MINVFUNC = count_min_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_min_agg(key anyelement, size int) IS 'summarise rows as a count_min';


CREATE FUNCTION count_min_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
COMMENT ON FUNCTION count_min_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION count_min_step_in(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_in';
COMMENT ON FUNCTION count_min_step_in(internal, key anyelement, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_step_out(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_out';
COMMENT ON FUNCTION count_min_step_out(internal, key anyelement, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_min_agg(key anyelement, size int, options text) (
  SFUNC = count_min_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_step_in, MINVFUNC = count_min_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_min_agg(key anyelement, size int, options text) IS 'summarise rows as a count_min';


CREATE FUNCTION count_min_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
COMMENT ON FUNCTION count_min_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';

CREATE FUNCTION count_min_step_in(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_in';
COMMENT ON FUNCTION count_min_step_in(internal, key anyelement, weight float8, size int) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_step_out(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_out';
COMMENT ON FUNCTION count_min_step_out(internal, key anyelement, weight float8, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_min_agg(key anyelement, weight float8, size int) (
  SFUNC = count_min_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_step_in, MINVFUNC = count_min_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_min_agg(key anyelement, weight float8, size int) IS 'summarise rows as a count_min';


CREATE FUNCTION count_min_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step';
COMMENT ON FUNCTION count_min_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION count_min_step_in(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_in';
COMMENT ON FUNCTION count_min_step_in(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_step_out(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_step_out';
COMMENT ON FUNCTION count_min_step_out(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_min_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = count_min_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_step_in, MINVFUNC = count_min_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_min_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a count_min';


CREATE FUNCTION count_min_union_step(internal, s count_min) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_union_step';
COMMENT ON FUNCTION count_min_union_step(internal, s count_min) IS 'aggregate transition function';

CREATE FUNCTION count_min_union_step_in(internal, s count_min) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_union_step_in';
COMMENT ON FUNCTION count_min_union_step_in(internal, s count_min) IS 'moving aggregate transition function';

CREATE FUNCTION count_min_union_step_out(internal, s count_min) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_union_step_out';
COMMENT ON FUNCTION count_min_union_step_out(internal, s count_min) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE summary_union_agg(s count_min) (
  SFUNC = count_min_union_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_min_final,
  COMBINEFUNC = count_min_combine, SERIALFUNC = count_min_serial, DESERIALFUNC = count_min_deserial,
  MSFUNC = count_min_union_step_in, MINVFUNC = count_min_union_step_out, MSTYPE = internal, MFINALFUNC = count_min_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s count_min) IS 'merge summaries into a count_min';


CREATE FUNCTION count_min_new() RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_new';
COMMENT ON FUNCTION count_min_new() IS 'an empty summary of the default size';

CREATE FUNCTION count_min_new(size int) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_new';
COMMENT ON FUNCTION count_min_new(size int) IS 'an empty summary';

CREATE FUNCTION count_min_new(size int, options text) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_new';
COMMENT ON FUNCTION count_min_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s count_min, key "any") RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s count_min, key "any", weight float8) RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s count_min, key summary_literal) RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s count_min, key summary_literal, weight float8) RETURNS count_min
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_add';
COMMENT ON FUNCTION summary_add(s count_min, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION count_min_union(count_min, count_min) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_union';
COMMENT ON FUNCTION count_min_union(count_min, count_min) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = count_min, RIGHTARG = count_min, FUNCTION = count_min_union);
COMMENT ON OPERATOR || (count_min, count_min) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s count_min) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_total';
COMMENT ON FUNCTION summary_total(s count_min) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s count_min) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_info';
COMMENT ON FUNCTION summary_info(s count_min) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s count_min, size int) RETURNS count_min
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_resize';
COMMENT ON FUNCTION summary_resize(s count_min, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE count_min IS 'counters that bound the weight of any key from above';


CREATE FUNCTION estimate_frequency(s count_min, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_min, key "any") IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key "any") IS 'estimate_frequency with error bounds';



CREATE FUNCTION estimate_frequency(s count_min, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_min, key summary_literal) IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_min, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';




CREATE FUNCTION estimate_join_size(a count_min, b count_min) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_join_size';
COMMENT ON FUNCTION estimate_join_size(a count_min, b count_min) IS 'the estimated sum over all keys of the product of their two weights';

CREATE FUNCTION estimate_join_size_bounds(a count_min, confidence float8, b count_min) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_join_size_bounds';
COMMENT ON FUNCTION estimate_join_size_bounds(a count_min, confidence float8, b count_min) IS 'estimate_join_size with error bounds';




CREATE FUNCTION range_sum(s count_min) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum';
COMMENT ON FUNCTION range_sum(s count_min) IS 'the total weight, as there are no constraints';

CREATE FUNCTION range_sum_bounds(s count_min, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s count_min, confidence float8) IS 'range_sum with error bounds';



CREATE FUNCTION range_sum(s count_min, VARIADIC constraints "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum';
COMMENT ON FUNCTION range_sum(s count_min, VARIADIC constraints "any") IS 'the estimated weight within one constraint for each dimension';

CREATE FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints "any") IS 'range_sum with error bounds';



CREATE FUNCTION range_sum(s count_min, VARIADIC constraints summary_literal[]) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum';
COMMENT ON FUNCTION range_sum(s count_min, VARIADIC constraints summary_literal[]) IS 'the estimated weight within one constraint for each dimension';

CREATE FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints summary_literal[]) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_range_sum_bounds';
COMMENT ON FUNCTION range_sum_bounds(s count_min, confidence float8, VARIADIC constraints summary_literal[]) IS 'range_sum with error bounds';



CREATE FUNCTION heavy_hitters(s count_min, fraction float8)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s count_min, fraction float8) IS 'the keys that are estimated to hold more than a fraction of the total weight, as text';

CREATE FUNCTION heavy_hitters(s count_min, fraction float8, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_min_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s count_min, fraction float8, witness anyelement) IS 'the keys that are estimated to hold more than a fraction of the total weight, as the witness''s type';






CREATE TYPE count_sketch;

CREATE FUNCTION count_sketch_in(cstring, oid, int) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_in';
COMMENT ON FUNCTION count_sketch_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION count_sketch_out(count_sketch) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION count_sketch_out(count_sketch) IS 'I/O';

CREATE FUNCTION count_sketch_recv(internal, oid, int) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_recv';
COMMENT ON FUNCTION count_sketch_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION count_sketch_send(count_sketch) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION count_sketch_send(count_sketch) IS 'I/O';

CREATE FUNCTION count_sketch_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_typmod_in';
COMMENT ON FUNCTION count_sketch_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE count_sketch (
  INPUT = count_sketch_in, OUTPUT = count_sketch_out, RECEIVE = count_sketch_recv, SEND = count_sketch_send,
  TYPMOD_IN = count_sketch_typmod_in, STORAGE = extended);

CREATE FUNCTION count_sketch_typmod(count_sketch, int, bool) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_typmod';
COMMENT ON FUNCTION count_sketch_typmod(count_sketch, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (count_sketch AS count_sketch) WITH FUNCTION count_sketch_typmod(count_sketch, int, bool) AS IMPLICIT;
COMMENT ON CAST (count_sketch AS count_sketch) IS 'check a summary against the size in a column type';

CREATE FUNCTION count_sketch_from_bytea(bytea) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_from_bytea';
COMMENT ON FUNCTION count_sketch_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS count_sketch) WITH FUNCTION count_sketch_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS count_sketch) IS 'validate the stored bytes of a summary';

CREATE CAST (count_sketch AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (count_sketch AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION count_sketch_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_combine';
COMMENT ON FUNCTION count_sketch_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION count_sketch_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_serial';
COMMENT ON FUNCTION count_sketch_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION count_sketch_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_deserial';
COMMENT ON FUNCTION count_sketch_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION count_sketch_final(internal) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_final';
COMMENT ON FUNCTION count_sketch_final(internal) IS 'aggregate final function';

CREATE FUNCTION count_sketch_frame_final(internal) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frame_final';
COMMENT ON FUNCTION count_sketch_frame_final(internal) IS 'moving aggregate final function';

CREATE FUNCTION count_sketch_subtract(count_sketch, count_sketch) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_subtract';
COMMENT ON FUNCTION count_sketch_subtract(count_sketch, count_sketch) IS 'implementation of the - operator';

CREATE OPERATOR - (LEFTARG = count_sketch, RIGHTARG = count_sketch, FUNCTION = count_sketch_subtract);
COMMENT ON OPERATOR - (count_sketch, count_sketch) IS 'take the rows of one summary out of another';

CREATE FUNCTION count_sketch_multiply(count_sketch, bigint) RETURNS count_sketch
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_multiply';
COMMENT ON FUNCTION count_sketch_multiply(count_sketch, bigint) IS 'implementation of the * operator';

CREATE OPERATOR * (LEFTARG = count_sketch, RIGHTARG = bigint, FUNCTION = count_sketch_multiply);
COMMENT ON OPERATOR * (count_sketch, bigint) IS 'multiply every weight';



CREATE FUNCTION count_sketch_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
COMMENT ON FUNCTION count_sketch_step(internal, key anyelement) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_step_in(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_in';
COMMENT ON FUNCTION count_sketch_step_in(internal, key anyelement) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_step_out(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_out';
COMMENT ON FUNCTION count_sketch_step_out(internal, key anyelement) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_sketch_agg(key anyelement) (
  SFUNC = count_sketch_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_step_in, MINVFUNC = count_sketch_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_sketch_agg(key anyelement) IS 'summarise rows as a count_sketch';


CREATE FUNCTION count_sketch_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
COMMENT ON FUNCTION count_sketch_step(internal, key anyelement, size int) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_step_in(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_in';
COMMENT ON FUNCTION count_sketch_step_in(internal, key anyelement, size int) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_step_out(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_out';
COMMENT ON FUNCTION count_sketch_step_out(internal, key anyelement, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_sketch_agg(key anyelement, size int) (
  SFUNC = count_sketch_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_step_in, MINVFUNC = count_sketch_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_sketch_agg(key anyelement, size int) IS 'summarise rows as a count_sketch';


CREATE FUNCTION count_sketch_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
COMMENT ON FUNCTION count_sketch_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_step_in(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_in';
COMMENT ON FUNCTION count_sketch_step_in(internal, key anyelement, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_step_out(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_out';
COMMENT ON FUNCTION count_sketch_step_out(internal, key anyelement, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_sketch_agg(key anyelement, size int, options text) (
  SFUNC = count_sketch_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_step_in, MINVFUNC = count_sketch_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_sketch_agg(key anyelement, size int, options text) IS 'summarise rows as a count_sketch';


CREATE FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
COMMENT ON FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_step_in(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_in';
COMMENT ON FUNCTION count_sketch_step_in(internal, key anyelement, weight float8, size int) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_step_out(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_out';
COMMENT ON FUNCTION count_sketch_step_out(internal, key anyelement, weight float8, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_sketch_agg(key anyelement, weight float8, size int) (
  SFUNC = count_sketch_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_step_in, MINVFUNC = count_sketch_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_sketch_agg(key anyelement, weight float8, size int) IS 'summarise rows as a count_sketch';


CREATE FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step';
COMMENT ON FUNCTION count_sketch_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_step_in(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_in';
COMMENT ON FUNCTION count_sketch_step_in(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_step_out(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_step_out';
COMMENT ON FUNCTION count_sketch_step_out(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE count_sketch_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = count_sketch_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_step_in, MINVFUNC = count_sketch_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE count_sketch_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a count_sketch';


CREATE FUNCTION count_sketch_union_step(internal, s count_sketch) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_union_step';
COMMENT ON FUNCTION count_sketch_union_step(internal, s count_sketch) IS 'aggregate transition function';

CREATE FUNCTION count_sketch_union_step_in(internal, s count_sketch) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_union_step_in';
COMMENT ON FUNCTION count_sketch_union_step_in(internal, s count_sketch) IS 'moving aggregate transition function';

CREATE FUNCTION count_sketch_union_step_out(internal, s count_sketch) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_union_step_out';
COMMENT ON FUNCTION count_sketch_union_step_out(internal, s count_sketch) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE summary_union_agg(s count_sketch) (
  SFUNC = count_sketch_union_step, STYPE = internal, SSPACE = 81920, FINALFUNC = count_sketch_final,
  COMBINEFUNC = count_sketch_combine, SERIALFUNC = count_sketch_serial, DESERIALFUNC = count_sketch_deserial,
  MSFUNC = count_sketch_union_step_in, MINVFUNC = count_sketch_union_step_out, MSTYPE = internal, MFINALFUNC = count_sketch_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s count_sketch) IS 'merge summaries into a count_sketch';


CREATE FUNCTION count_sketch_new() RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_new';
COMMENT ON FUNCTION count_sketch_new() IS 'an empty summary of the default size';

CREATE FUNCTION count_sketch_new(size int) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_new';
COMMENT ON FUNCTION count_sketch_new(size int) IS 'an empty summary';

CREATE FUNCTION count_sketch_new(size int, options text) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_new';
COMMENT ON FUNCTION count_sketch_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s count_sketch, key "any") RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s count_sketch, key "any", weight float8) RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s count_sketch, key summary_literal) RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s count_sketch, key summary_literal, weight float8) RETURNS count_sketch
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_add';
COMMENT ON FUNCTION summary_add(s count_sketch, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION count_sketch_union(count_sketch, count_sketch) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_union';
COMMENT ON FUNCTION count_sketch_union(count_sketch, count_sketch) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = count_sketch, RIGHTARG = count_sketch, FUNCTION = count_sketch_union);
COMMENT ON OPERATOR || (count_sketch, count_sketch) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s count_sketch) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_total';
COMMENT ON FUNCTION summary_total(s count_sketch) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s count_sketch) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_info';
COMMENT ON FUNCTION summary_info(s count_sketch) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s count_sketch, size int) RETURNS count_sketch
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_resize';
COMMENT ON FUNCTION summary_resize(s count_sketch, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE count_sketch IS 'counters that estimate the weight of any key without bias';


CREATE FUNCTION estimate_frequency(s count_sketch, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_sketch, key "any") IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key "any") IS 'estimate_frequency with error bounds';



CREATE FUNCTION estimate_frequency(s count_sketch, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency';
COMMENT ON FUNCTION estimate_frequency(s count_sketch, key summary_literal) IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s count_sketch, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';




CREATE FUNCTION estimate_join_size(a count_sketch, b count_sketch) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_join_size';
COMMENT ON FUNCTION estimate_join_size(a count_sketch, b count_sketch) IS 'the estimated sum over all keys of the product of their two weights';

CREATE FUNCTION estimate_join_size_bounds(a count_sketch, confidence float8, b count_sketch) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_join_size_bounds';
COMMENT ON FUNCTION estimate_join_size_bounds(a count_sketch, confidence float8, b count_sketch) IS 'estimate_join_size with error bounds';



CREATE FUNCTION estimate_cosine(a count_sketch, b count_sketch) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'count_sketch_cosine';
COMMENT ON FUNCTION estimate_cosine(a count_sketch, b count_sketch) IS 'the estimated cosine similarity of the weights of two sketches';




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






CREATE TYPE inverse_sample;

CREATE FUNCTION inverse_sample_in(cstring, oid, int) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_in';
COMMENT ON FUNCTION inverse_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION inverse_sample_out(inverse_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION inverse_sample_out(inverse_sample) IS 'I/O';

CREATE FUNCTION inverse_sample_recv(internal, oid, int) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_recv';
COMMENT ON FUNCTION inverse_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION inverse_sample_send(inverse_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION inverse_sample_send(inverse_sample) IS 'I/O';

CREATE FUNCTION inverse_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_typmod_in';
COMMENT ON FUNCTION inverse_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE inverse_sample (
  INPUT = inverse_sample_in, OUTPUT = inverse_sample_out, RECEIVE = inverse_sample_recv, SEND = inverse_sample_send,
  TYPMOD_IN = inverse_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION inverse_sample_typmod(inverse_sample, int, bool) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_typmod';
COMMENT ON FUNCTION inverse_sample_typmod(inverse_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (inverse_sample AS inverse_sample) WITH FUNCTION inverse_sample_typmod(inverse_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (inverse_sample AS inverse_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION inverse_sample_from_bytea(bytea) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_from_bytea';
COMMENT ON FUNCTION inverse_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS inverse_sample) WITH FUNCTION inverse_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS inverse_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (inverse_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (inverse_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION inverse_sample_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_combine';
COMMENT ON FUNCTION inverse_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION inverse_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_serial';
COMMENT ON FUNCTION inverse_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION inverse_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_deserial';
COMMENT ON FUNCTION inverse_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION inverse_sample_final(internal) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_final';
COMMENT ON FUNCTION inverse_sample_final(internal) IS 'aggregate final function';

CREATE FUNCTION inverse_sample_frame_final(internal) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_frame_final';
COMMENT ON FUNCTION inverse_sample_frame_final(internal) IS 'moving aggregate final function';

CREATE FUNCTION inverse_sample_subtract(inverse_sample, inverse_sample) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_subtract';
COMMENT ON FUNCTION inverse_sample_subtract(inverse_sample, inverse_sample) IS 'implementation of the - operator';

CREATE OPERATOR - (LEFTARG = inverse_sample, RIGHTARG = inverse_sample, FUNCTION = inverse_sample_subtract);
COMMENT ON OPERATOR - (inverse_sample, inverse_sample) IS 'take the rows of one summary out of another';

CREATE FUNCTION inverse_sample_multiply(inverse_sample, bigint) RETURNS inverse_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_multiply';
COMMENT ON FUNCTION inverse_sample_multiply(inverse_sample, bigint) IS 'implementation of the * operator';

CREATE OPERATOR * (LEFTARG = inverse_sample, RIGHTARG = bigint, FUNCTION = inverse_sample_multiply);
COMMENT ON OPERATOR * (inverse_sample, bigint) IS 'multiply every weight';



CREATE FUNCTION inverse_sample_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
COMMENT ON FUNCTION inverse_sample_step(internal, key anyelement) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_step_in(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_in';
COMMENT ON FUNCTION inverse_sample_step_in(internal, key anyelement) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_step_out(internal, key anyelement) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_out';
COMMENT ON FUNCTION inverse_sample_step_out(internal, key anyelement) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE inverse_sample_agg(key anyelement) (
  SFUNC = inverse_sample_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_step_in, MINVFUNC = inverse_sample_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE inverse_sample_agg(key anyelement) IS 'summarise rows as a inverse_sample';


CREATE FUNCTION inverse_sample_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
COMMENT ON FUNCTION inverse_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_step_in(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_in';
COMMENT ON FUNCTION inverse_sample_step_in(internal, key anyelement, size int) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_step_out(internal, key anyelement, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_out';
COMMENT ON FUNCTION inverse_sample_step_out(internal, key anyelement, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE inverse_sample_agg(key anyelement, size int) (
  SFUNC = inverse_sample_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_step_in, MINVFUNC = inverse_sample_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE inverse_sample_agg(key anyelement, size int) IS 'summarise rows as a inverse_sample';


CREATE FUNCTION inverse_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
COMMENT ON FUNCTION inverse_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_step_in(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_in';
COMMENT ON FUNCTION inverse_sample_step_in(internal, key anyelement, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_step_out(internal, key anyelement, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_out';
COMMENT ON FUNCTION inverse_sample_step_out(internal, key anyelement, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE inverse_sample_agg(key anyelement, size int, options text) (
  SFUNC = inverse_sample_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_step_in, MINVFUNC = inverse_sample_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE inverse_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a inverse_sample';


CREATE FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
COMMENT ON FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_step_in(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_in';
COMMENT ON FUNCTION inverse_sample_step_in(internal, key anyelement, weight float8, size int) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_step_out(internal, key anyelement, weight float8, size int) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_out';
COMMENT ON FUNCTION inverse_sample_step_out(internal, key anyelement, weight float8, size int) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE inverse_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = inverse_sample_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_step_in, MINVFUNC = inverse_sample_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE inverse_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a inverse_sample';


CREATE FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step';
COMMENT ON FUNCTION inverse_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_step_in(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_in';
COMMENT ON FUNCTION inverse_sample_step_in(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_step_out(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_step_out';
COMMENT ON FUNCTION inverse_sample_step_out(internal, key anyelement, weight float8, size int, options text) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE inverse_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = inverse_sample_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_step_in, MINVFUNC = inverse_sample_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE inverse_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a inverse_sample';


CREATE FUNCTION inverse_sample_union_step(internal, s inverse_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_union_step';
COMMENT ON FUNCTION inverse_sample_union_step(internal, s inverse_sample) IS 'aggregate transition function';

CREATE FUNCTION inverse_sample_union_step_in(internal, s inverse_sample) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_union_step_in';
COMMENT ON FUNCTION inverse_sample_union_step_in(internal, s inverse_sample) IS 'moving aggregate transition function';

CREATE FUNCTION inverse_sample_union_step_out(internal, s inverse_sample) RETURNS internal
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_union_step_out';
COMMENT ON FUNCTION inverse_sample_union_step_out(internal, s inverse_sample) IS 'moving aggregate inverse transition function';

CREATE AGGREGATE summary_union_agg(s inverse_sample) (
  SFUNC = inverse_sample_union_step, STYPE = internal, SSPACE = 262144, FINALFUNC = inverse_sample_final,
  COMBINEFUNC = inverse_sample_combine, SERIALFUNC = inverse_sample_serial, DESERIALFUNC = inverse_sample_deserial,
  MSFUNC = inverse_sample_union_step_in, MINVFUNC = inverse_sample_union_step_out, MSTYPE = internal, MFINALFUNC = inverse_sample_frame_final,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s inverse_sample) IS 'merge summaries into a inverse_sample';


CREATE FUNCTION inverse_sample_new() RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_new';
COMMENT ON FUNCTION inverse_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION inverse_sample_new(size int) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_new';
COMMENT ON FUNCTION inverse_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION inverse_sample_new(size int, options text) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_new';
COMMENT ON FUNCTION inverse_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s inverse_sample, key "any") RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s inverse_sample, key "any", weight float8) RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s inverse_sample, key summary_literal) RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s inverse_sample, key summary_literal, weight float8) RETURNS inverse_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_add';
COMMENT ON FUNCTION summary_add(s inverse_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION inverse_sample_union(inverse_sample, inverse_sample) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_union';
COMMENT ON FUNCTION inverse_sample_union(inverse_sample, inverse_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = inverse_sample, RIGHTARG = inverse_sample, FUNCTION = inverse_sample_union);
COMMENT ON OPERATOR || (inverse_sample, inverse_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s inverse_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_total';
COMMENT ON FUNCTION summary_total(s inverse_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s inverse_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_info';
COMMENT ON FUNCTION summary_info(s inverse_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s inverse_sample, size int) RETURNS inverse_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_resize';
COMMENT ON FUNCTION summary_resize(s inverse_sample, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE inverse_sample IS 'uniform sample of the live keys that survives deletions';

CREATE FUNCTION summary_items(s inverse_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_items';
COMMENT ON FUNCTION summary_items(s inverse_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s inverse_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_items';
COMMENT ON FUNCTION summary_items(s inverse_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION estimate_distinct(s inverse_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_distinct';
COMMENT ON FUNCTION estimate_distinct(s inverse_sample) IS 'the estimated number of keys whose total is not zero';

CREATE FUNCTION estimate_distinct_bounds(s inverse_sample, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_distinct_bounds';
COMMENT ON FUNCTION estimate_distinct_bounds(s inverse_sample, confidence float8) IS 'estimate_distinct with error bounds';





CREATE FUNCTION inverse_point(s inverse_sample, i float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_range';
COMMENT ON FUNCTION inverse_point(s inverse_sample, i float8) IS 'the estimated share of keys that have the total i';

CREATE FUNCTION inverse_point_bounds(s inverse_sample, confidence float8, i float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_range_bounds';
COMMENT ON FUNCTION inverse_point_bounds(s inverse_sample, confidence float8, i float8) IS 'inverse_point with error bounds';



CREATE FUNCTION inverse_range(s inverse_sample, low float8, high float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_range';
COMMENT ON FUNCTION inverse_range(s inverse_sample, low float8, high float8) IS 'the estimated share of keys whose total is from low to high';

CREATE FUNCTION inverse_range_bounds(s inverse_sample, confidence float8, low float8, high float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_range_bounds';
COMMENT ON FUNCTION inverse_range_bounds(s inverse_sample, confidence float8, low float8, high float8) IS 'inverse_range with error bounds';



CREATE FUNCTION inverse_cumulative(s inverse_sample, i float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_cumulative';
COMMENT ON FUNCTION inverse_cumulative(s inverse_sample, i float8) IS 'the estimated share of keys that have a total of at least i';

CREATE FUNCTION inverse_cumulative_bounds(s inverse_sample, confidence float8, i float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_cumulative_bounds';
COMMENT ON FUNCTION inverse_cumulative_bounds(s inverse_sample, confidence float8, i float8) IS 'inverse_cumulative with error bounds';


CREATE FUNCTION inverse_quantile(s inverse_sample, fraction float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_quantile';
COMMENT ON FUNCTION inverse_quantile(s inverse_sample, fraction float8) IS 'the estimated percentile_disc of the keys'' totals';

CREATE FUNCTION inverse_distribution(s inverse_sample) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_shares';
COMMENT ON FUNCTION inverse_distribution(s inverse_sample) IS 'each total, with the estimated share of keys that have it';

CREATE FUNCTION inverse_heavy_hitters(s inverse_sample, fraction float8) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 10 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_shares';
COMMENT ON FUNCTION inverse_heavy_hitters(s inverse_sample, fraction float8) IS 'the totals that more than a fraction of the keys have';





CREATE TYPE distinct_sample;

CREATE FUNCTION distinct_sample_in(cstring, oid, int) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_in';
COMMENT ON FUNCTION distinct_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION distinct_sample_out(distinct_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION distinct_sample_out(distinct_sample) IS 'I/O';

CREATE FUNCTION distinct_sample_recv(internal, oid, int) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_recv';
COMMENT ON FUNCTION distinct_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION distinct_sample_send(distinct_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION distinct_sample_send(distinct_sample) IS 'I/O';

CREATE FUNCTION distinct_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_typmod_in';
COMMENT ON FUNCTION distinct_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE distinct_sample (
  INPUT = distinct_sample_in, OUTPUT = distinct_sample_out, RECEIVE = distinct_sample_recv, SEND = distinct_sample_send,
  TYPMOD_IN = distinct_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION distinct_sample_typmod(distinct_sample, int, bool) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_typmod';
COMMENT ON FUNCTION distinct_sample_typmod(distinct_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (distinct_sample AS distinct_sample) WITH FUNCTION distinct_sample_typmod(distinct_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (distinct_sample AS distinct_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION distinct_sample_from_bytea(bytea) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_from_bytea';
COMMENT ON FUNCTION distinct_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS distinct_sample) WITH FUNCTION distinct_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS distinct_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (distinct_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (distinct_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION distinct_sample_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_combine';
COMMENT ON FUNCTION distinct_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION distinct_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_serial';
COMMENT ON FUNCTION distinct_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION distinct_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_deserial';
COMMENT ON FUNCTION distinct_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION distinct_sample_final(internal) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_final';
COMMENT ON FUNCTION distinct_sample_final(internal) IS 'aggregate final function';



CREATE FUNCTION distinct_sample_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
COMMENT ON FUNCTION distinct_sample_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE distinct_sample_agg(key anyelement) (
  SFUNC = distinct_sample_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_sample_agg(key anyelement) IS 'summarise rows as a distinct_sample';


CREATE FUNCTION distinct_sample_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
COMMENT ON FUNCTION distinct_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE distinct_sample_agg(key anyelement, size int) (
  SFUNC = distinct_sample_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_sample_agg(key anyelement, size int) IS 'summarise rows as a distinct_sample';


CREATE FUNCTION distinct_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
COMMENT ON FUNCTION distinct_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE distinct_sample_agg(key anyelement, size int, options text) (
  SFUNC = distinct_sample_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a distinct_sample';


CREATE FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
COMMENT ON FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE distinct_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = distinct_sample_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a distinct_sample';


CREATE FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_step';
COMMENT ON FUNCTION distinct_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE distinct_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = distinct_sample_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a distinct_sample';


CREATE FUNCTION distinct_sample_union_step(internal, s distinct_sample) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_union_step';
COMMENT ON FUNCTION distinct_sample_union_step(internal, s distinct_sample) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s distinct_sample) (
  SFUNC = distinct_sample_union_step, STYPE = internal, SSPACE = 131072, FINALFUNC = distinct_sample_final,
  COMBINEFUNC = distinct_sample_combine, SERIALFUNC = distinct_sample_serial, DESERIALFUNC = distinct_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s distinct_sample) IS 'merge summaries into a distinct_sample';


CREATE FUNCTION distinct_sample_new() RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_new';
COMMENT ON FUNCTION distinct_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION distinct_sample_new(size int) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_new';
COMMENT ON FUNCTION distinct_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION distinct_sample_new(size int, options text) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_new';
COMMENT ON FUNCTION distinct_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s distinct_sample, key "any") RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s distinct_sample, key "any", weight float8) RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s distinct_sample, key summary_literal) RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s distinct_sample, key summary_literal, weight float8) RETURNS distinct_sample
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_add';
COMMENT ON FUNCTION summary_add(s distinct_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION distinct_sample_union(distinct_sample, distinct_sample) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_union';
COMMENT ON FUNCTION distinct_sample_union(distinct_sample, distinct_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_union);
COMMENT ON OPERATOR || (distinct_sample, distinct_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s distinct_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_total';
COMMENT ON FUNCTION summary_total(s distinct_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s distinct_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_info';
COMMENT ON FUNCTION summary_info(s distinct_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s distinct_sample, size int) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_resize';
COMMENT ON FUNCTION summary_resize(s distinct_sample, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE distinct_sample IS 'the keys with the smallest hashes, with their exact totals';

CREATE FUNCTION summary_items(s distinct_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_items';
COMMENT ON FUNCTION summary_items(s distinct_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s distinct_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_items';
COMMENT ON FUNCTION summary_items(s distinct_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION estimate_distinct(s distinct_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_distinct';
COMMENT ON FUNCTION estimate_distinct(s distinct_sample) IS 'the estimated number of keys whose total is not zero';

CREATE FUNCTION estimate_distinct_bounds(s distinct_sample, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_distinct_bounds';
COMMENT ON FUNCTION estimate_distinct_bounds(s distinct_sample, confidence float8) IS 'estimate_distinct with error bounds';





CREATE FUNCTION inverse_point(s distinct_sample, i float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_range';
COMMENT ON FUNCTION inverse_point(s distinct_sample, i float8) IS 'the estimated share of keys that have the total i';

CREATE FUNCTION inverse_point_bounds(s distinct_sample, confidence float8, i float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_range_bounds';
COMMENT ON FUNCTION inverse_point_bounds(s distinct_sample, confidence float8, i float8) IS 'inverse_point with error bounds';



CREATE FUNCTION inverse_range(s distinct_sample, low float8, high float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_range';
COMMENT ON FUNCTION inverse_range(s distinct_sample, low float8, high float8) IS 'the estimated share of keys whose total is from low to high';

CREATE FUNCTION inverse_range_bounds(s distinct_sample, confidence float8, low float8, high float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_range_bounds';
COMMENT ON FUNCTION inverse_range_bounds(s distinct_sample, confidence float8, low float8, high float8) IS 'inverse_range with error bounds';



CREATE FUNCTION inverse_cumulative(s distinct_sample, i float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_cumulative';
COMMENT ON FUNCTION inverse_cumulative(s distinct_sample, i float8) IS 'the estimated share of keys that have a total of at least i';

CREATE FUNCTION inverse_cumulative_bounds(s distinct_sample, confidence float8, i float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_cumulative_bounds';
COMMENT ON FUNCTION inverse_cumulative_bounds(s distinct_sample, confidence float8, i float8) IS 'inverse_cumulative with error bounds';


CREATE FUNCTION inverse_quantile(s distinct_sample, fraction float8) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_quantile';
COMMENT ON FUNCTION inverse_quantile(s distinct_sample, fraction float8) IS 'the estimated percentile_disc of the keys'' totals';

CREATE FUNCTION inverse_distribution(s distinct_sample) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_shares';
COMMENT ON FUNCTION inverse_distribution(s distinct_sample) IS 'each total, with the estimated share of keys that have it';

CREATE FUNCTION inverse_heavy_hitters(s distinct_sample, fraction float8) RETURNS TABLE (total float8, fraction float8)
  IMMUTABLE STRICT ROWS 10 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_shares';
COMMENT ON FUNCTION inverse_heavy_hitters(s distinct_sample, fraction float8) IS 'the totals that more than a fraction of the keys have';


CREATE FUNCTION distinct_sample_subtract(distinct_sample, distinct_sample) RETURNS distinct_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_subtract';
COMMENT ON FUNCTION distinct_sample_subtract(distinct_sample, distinct_sample) IS 'implementation of the - operator';

CREATE OPERATOR - (LEFTARG = distinct_sample, RIGHTARG = distinct_sample, FUNCTION = distinct_sample_subtract);
COMMENT ON OPERATOR - (distinct_sample, distinct_sample) IS 'take rows that were added out of a sample';

CREATE FUNCTION estimate_intersection(a distinct_sample, b distinct_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_intersection';
COMMENT ON FUNCTION estimate_intersection(a distinct_sample, b distinct_sample) IS 'the estimated number of keys that are in both samples'' rows';

CREATE FUNCTION estimate_jaccard(a distinct_sample, b distinct_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_sample_jaccard';
COMMENT ON FUNCTION estimate_jaccard(a distinct_sample, b distinct_sample) IS 'the estimated share of all keys that are in both samples'' rows';

CREATE FUNCTION inverse_sample_archive(inverse_sample) RETURNS distinct_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'inverse_sample_archive';
COMMENT ON FUNCTION inverse_sample_archive(inverse_sample) IS 'keep only the sampled keys of an inverse_sample';

CREATE CAST (inverse_sample AS distinct_sample) WITH FUNCTION inverse_sample_archive(inverse_sample) AS ASSIGNMENT;
COMMENT ON CAST (inverse_sample AS distinct_sample) IS 'keep only the sampled keys of an inverse_sample';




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







CREATE TYPE frequent_items;

CREATE FUNCTION frequent_items_in(cstring, oid, int) RETURNS frequent_items
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_in';
COMMENT ON FUNCTION frequent_items_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION frequent_items_out(frequent_items) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION frequent_items_out(frequent_items) IS 'I/O';

CREATE FUNCTION frequent_items_recv(internal, oid, int) RETURNS frequent_items
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_recv';
COMMENT ON FUNCTION frequent_items_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION frequent_items_send(frequent_items) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION frequent_items_send(frequent_items) IS 'I/O';

CREATE FUNCTION frequent_items_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_typmod_in';
COMMENT ON FUNCTION frequent_items_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE frequent_items (
  INPUT = frequent_items_in, OUTPUT = frequent_items_out, RECEIVE = frequent_items_recv, SEND = frequent_items_send,
  TYPMOD_IN = frequent_items_typmod_in, STORAGE = extended);

CREATE FUNCTION frequent_items_typmod(frequent_items, int, bool) RETURNS frequent_items
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_typmod';
COMMENT ON FUNCTION frequent_items_typmod(frequent_items, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (frequent_items AS frequent_items) WITH FUNCTION frequent_items_typmod(frequent_items, int, bool) AS IMPLICIT;
COMMENT ON CAST (frequent_items AS frequent_items) IS 'check a summary against the size in a column type';

CREATE FUNCTION frequent_items_from_bytea(bytea) RETURNS frequent_items
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_from_bytea';
COMMENT ON FUNCTION frequent_items_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS frequent_items) WITH FUNCTION frequent_items_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS frequent_items) IS 'validate the stored bytes of a summary';

CREATE CAST (frequent_items AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (frequent_items AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION frequent_items_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_combine';
COMMENT ON FUNCTION frequent_items_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION frequent_items_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_serial';
COMMENT ON FUNCTION frequent_items_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION frequent_items_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_deserial';
COMMENT ON FUNCTION frequent_items_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION frequent_items_final(internal) RETURNS frequent_items
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_final';
COMMENT ON FUNCTION frequent_items_final(internal) IS 'aggregate final function';



CREATE FUNCTION frequent_items_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
COMMENT ON FUNCTION frequent_items_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE frequent_items_agg(key anyelement) (
  SFUNC = frequent_items_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE frequent_items_agg(key anyelement) IS 'summarise rows as a frequent_items';


CREATE FUNCTION frequent_items_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
COMMENT ON FUNCTION frequent_items_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE frequent_items_agg(key anyelement, size int) (
  SFUNC = frequent_items_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE frequent_items_agg(key anyelement, size int) IS 'summarise rows as a frequent_items';


CREATE FUNCTION frequent_items_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
COMMENT ON FUNCTION frequent_items_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE frequent_items_agg(key anyelement, size int, options text) (
  SFUNC = frequent_items_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE frequent_items_agg(key anyelement, size int, options text) IS 'summarise rows as a frequent_items';


CREATE FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
COMMENT ON FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE frequent_items_agg(key anyelement, weight float8, size int) (
  SFUNC = frequent_items_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE frequent_items_agg(key anyelement, weight float8, size int) IS 'summarise rows as a frequent_items';


CREATE FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_step';
COMMENT ON FUNCTION frequent_items_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE frequent_items_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = frequent_items_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE frequent_items_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a frequent_items';


CREATE FUNCTION frequent_items_union_step(internal, s frequent_items) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_union_step';
COMMENT ON FUNCTION frequent_items_union_step(internal, s frequent_items) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s frequent_items) (
  SFUNC = frequent_items_union_step, STYPE = internal, SSPACE = 65536, FINALFUNC = frequent_items_final,
  COMBINEFUNC = frequent_items_combine, SERIALFUNC = frequent_items_serial, DESERIALFUNC = frequent_items_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s frequent_items) IS 'merge summaries into a frequent_items';


CREATE FUNCTION frequent_items_new() RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_new';
COMMENT ON FUNCTION frequent_items_new() IS 'an empty summary of the default size';

CREATE FUNCTION frequent_items_new(size int) RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_new';
COMMENT ON FUNCTION frequent_items_new(size int) IS 'an empty summary';

CREATE FUNCTION frequent_items_new(size int, options text) RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_new';
COMMENT ON FUNCTION frequent_items_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s frequent_items, key "any") RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s frequent_items, key "any", weight float8) RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s frequent_items, key summary_literal) RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s frequent_items, key summary_literal, weight float8) RETURNS frequent_items
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_add';
COMMENT ON FUNCTION summary_add(s frequent_items, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION frequent_items_union(frequent_items, frequent_items) RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_union';
COMMENT ON FUNCTION frequent_items_union(frequent_items, frequent_items) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = frequent_items, RIGHTARG = frequent_items, FUNCTION = frequent_items_union);
COMMENT ON OPERATOR || (frequent_items, frequent_items) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s frequent_items) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_total';
COMMENT ON FUNCTION summary_total(s frequent_items) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s frequent_items) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_info';
COMMENT ON FUNCTION summary_info(s frequent_items) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s frequent_items, size int) RETURNS frequent_items
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_resize';
COMMENT ON FUNCTION summary_resize(s frequent_items, size int) IS 'a smaller summary of the same rows';

CREATE FUNCTION summary_items(s frequent_items)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_items';
COMMENT ON FUNCTION summary_items(s frequent_items) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s frequent_items, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_items';
COMMENT ON FUNCTION summary_items(s frequent_items, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION estimate_frequency(s frequent_items, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency';
COMMENT ON FUNCTION estimate_frequency(s frequent_items, key "any") IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key "any") IS 'estimate_frequency with error bounds';



CREATE FUNCTION estimate_frequency(s frequent_items, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency';
COMMENT ON FUNCTION estimate_frequency(s frequent_items, key summary_literal) IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s frequent_items, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';



CREATE FUNCTION heavy_hitters(s frequent_items, fraction float8)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s frequent_items, fraction float8) IS 'the keys that are estimated to hold more than a fraction of the total weight, as text';

CREATE FUNCTION heavy_hitters(s frequent_items, fraction float8, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s frequent_items, fraction float8, witness anyelement) IS 'the keys that are estimated to hold more than a fraction of the total weight, as the witness''s type';



CREATE FUNCTION top_items(s frequent_items, n int)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_top_items';
COMMENT ON FUNCTION top_items(s frequent_items, n int) IS 'the n heaviest keys, as text';

CREATE FUNCTION top_items(s frequent_items, n int, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'frequent_items_top_items';
COMMENT ON FUNCTION top_items(s frequent_items, n int, witness anyelement) IS 'the n heaviest keys, as the witness''s type';


COMMENT ON TYPE frequent_items IS 'the heaviest keys, with certain bounds on their weights';





CREATE TYPE concise_sample;

CREATE FUNCTION concise_sample_in(cstring, oid, int) RETURNS concise_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_in';
COMMENT ON FUNCTION concise_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION concise_sample_out(concise_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION concise_sample_out(concise_sample) IS 'I/O';

CREATE FUNCTION concise_sample_recv(internal, oid, int) RETURNS concise_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_recv';
COMMENT ON FUNCTION concise_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION concise_sample_send(concise_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION concise_sample_send(concise_sample) IS 'I/O';

CREATE FUNCTION concise_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_typmod_in';
COMMENT ON FUNCTION concise_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE concise_sample (
  INPUT = concise_sample_in, OUTPUT = concise_sample_out, RECEIVE = concise_sample_recv, SEND = concise_sample_send,
  TYPMOD_IN = concise_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION concise_sample_typmod(concise_sample, int, bool) RETURNS concise_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_typmod';
COMMENT ON FUNCTION concise_sample_typmod(concise_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (concise_sample AS concise_sample) WITH FUNCTION concise_sample_typmod(concise_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (concise_sample AS concise_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION concise_sample_from_bytea(bytea) RETURNS concise_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_from_bytea';
COMMENT ON FUNCTION concise_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS concise_sample) WITH FUNCTION concise_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS concise_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (concise_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (concise_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION concise_sample_combine(internal, internal) RETURNS internal
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_combine';
COMMENT ON FUNCTION concise_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION concise_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_serial';
COMMENT ON FUNCTION concise_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION concise_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_deserial';
COMMENT ON FUNCTION concise_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION concise_sample_final(internal) RETURNS concise_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_final';
COMMENT ON FUNCTION concise_sample_final(internal) IS 'aggregate final function';



CREATE FUNCTION concise_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
COMMENT ON FUNCTION concise_sample_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE concise_sample_agg(key anyelement) (
  SFUNC = concise_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE concise_sample_agg(key anyelement) IS 'summarise rows as a concise_sample';


CREATE FUNCTION concise_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
COMMENT ON FUNCTION concise_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE concise_sample_agg(key anyelement, size int) (
  SFUNC = concise_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE concise_sample_agg(key anyelement, size int) IS 'summarise rows as a concise_sample';


CREATE FUNCTION concise_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
COMMENT ON FUNCTION concise_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE concise_sample_agg(key anyelement, size int, options text) (
  SFUNC = concise_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE concise_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a concise_sample';


CREATE FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
COMMENT ON FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE concise_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = concise_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE concise_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a concise_sample';


CREATE FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_step';
COMMENT ON FUNCTION concise_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE concise_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = concise_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE concise_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a concise_sample';


CREATE FUNCTION concise_sample_union_step(internal, s concise_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_union_step';
COMMENT ON FUNCTION concise_sample_union_step(internal, s concise_sample) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s concise_sample) (
  SFUNC = concise_sample_union_step, STYPE = internal, SSPACE = 65536, FINALFUNC = concise_sample_final,
  COMBINEFUNC = concise_sample_combine, SERIALFUNC = concise_sample_serial, DESERIALFUNC = concise_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s concise_sample) IS 'merge summaries into a concise_sample';


CREATE FUNCTION concise_sample_new() RETURNS concise_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_new';
COMMENT ON FUNCTION concise_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION concise_sample_new(size int) RETURNS concise_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_new';
COMMENT ON FUNCTION concise_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION concise_sample_new(size int, options text) RETURNS concise_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_new';
COMMENT ON FUNCTION concise_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s concise_sample, key "any") RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s concise_sample, key "any", weight float8) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s concise_sample, key summary_literal) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s concise_sample, key summary_literal, weight float8) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_add';
COMMENT ON FUNCTION summary_add(s concise_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION concise_sample_union(concise_sample, concise_sample) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_union';
COMMENT ON FUNCTION concise_sample_union(concise_sample, concise_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = concise_sample, RIGHTARG = concise_sample, FUNCTION = concise_sample_union);
COMMENT ON OPERATOR || (concise_sample, concise_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s concise_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_total';
COMMENT ON FUNCTION summary_total(s concise_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s concise_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_info';
COMMENT ON FUNCTION summary_info(s concise_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s concise_sample, size int) RETURNS concise_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_resize';
COMMENT ON FUNCTION summary_resize(s concise_sample, size int) IS 'a smaller summary of the same rows';

CREATE FUNCTION summary_items(s concise_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_items';
COMMENT ON FUNCTION summary_items(s concise_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s concise_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_items';
COMMENT ON FUNCTION summary_items(s concise_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION estimate_frequency(s concise_sample, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s concise_sample, key "any") IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key "any") IS 'estimate_frequency with error bounds';



CREATE FUNCTION estimate_frequency(s concise_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s concise_sample, key summary_literal) IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s concise_sample, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';



CREATE FUNCTION heavy_hitters(s concise_sample, fraction float8)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s concise_sample, fraction float8) IS 'the keys that are estimated to hold more than a fraction of the total weight, as text';

CREATE FUNCTION heavy_hitters(s concise_sample, fraction float8, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s concise_sample, fraction float8, witness anyelement) IS 'the keys that are estimated to hold more than a fraction of the total weight, as the witness''s type';



CREATE FUNCTION top_items(s concise_sample, n int)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_top_items';
COMMENT ON FUNCTION top_items(s concise_sample, n int) IS 'the n heaviest keys, as text';

CREATE FUNCTION top_items(s concise_sample, n int, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_top_items';
COMMENT ON FUNCTION top_items(s concise_sample, n int, witness anyelement) IS 'the n heaviest keys, as the witness''s type';


COMMENT ON TYPE concise_sample IS 'uniform sample of rows in which equal keys share a count';
CREATE FUNCTION estimate_moment(s concise_sample, k int) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'concise_sample_moment';
COMMENT ON FUNCTION estimate_moment(s concise_sample, k int) IS 'the estimated sum over all keys of the k-th power of their totals';






CREATE TYPE counting_sample;

CREATE FUNCTION counting_sample_in(cstring, oid, int) RETURNS counting_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_in';
COMMENT ON FUNCTION counting_sample_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION counting_sample_out(counting_sample) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION counting_sample_out(counting_sample) IS 'I/O';

CREATE FUNCTION counting_sample_recv(internal, oid, int) RETURNS counting_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_recv';
COMMENT ON FUNCTION counting_sample_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION counting_sample_send(counting_sample) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION counting_sample_send(counting_sample) IS 'I/O';

CREATE FUNCTION counting_sample_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_typmod_in';
COMMENT ON FUNCTION counting_sample_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE counting_sample (
  INPUT = counting_sample_in, OUTPUT = counting_sample_out, RECEIVE = counting_sample_recv, SEND = counting_sample_send,
  TYPMOD_IN = counting_sample_typmod_in, STORAGE = extended);

CREATE FUNCTION counting_sample_typmod(counting_sample, int, bool) RETURNS counting_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_typmod';
COMMENT ON FUNCTION counting_sample_typmod(counting_sample, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (counting_sample AS counting_sample) WITH FUNCTION counting_sample_typmod(counting_sample, int, bool) AS IMPLICIT;
COMMENT ON CAST (counting_sample AS counting_sample) IS 'check a summary against the size in a column type';

CREATE FUNCTION counting_sample_from_bytea(bytea) RETURNS counting_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_from_bytea';
COMMENT ON FUNCTION counting_sample_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS counting_sample) WITH FUNCTION counting_sample_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS counting_sample) IS 'validate the stored bytes of a summary';

CREATE CAST (counting_sample AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (counting_sample AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION counting_sample_combine(internal, internal) RETURNS internal
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_combine';
COMMENT ON FUNCTION counting_sample_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION counting_sample_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_serial';
COMMENT ON FUNCTION counting_sample_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION counting_sample_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_deserial';
COMMENT ON FUNCTION counting_sample_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION counting_sample_final(internal) RETURNS counting_sample
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_final';
COMMENT ON FUNCTION counting_sample_final(internal) IS 'aggregate final function';



CREATE FUNCTION counting_sample_step(internal, key anyelement) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
COMMENT ON FUNCTION counting_sample_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE counting_sample_agg(key anyelement) (
  SFUNC = counting_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE counting_sample_agg(key anyelement) IS 'summarise rows as a counting_sample';


CREATE FUNCTION counting_sample_step(internal, key anyelement, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
COMMENT ON FUNCTION counting_sample_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE counting_sample_agg(key anyelement, size int) (
  SFUNC = counting_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE counting_sample_agg(key anyelement, size int) IS 'summarise rows as a counting_sample';


CREATE FUNCTION counting_sample_step(internal, key anyelement, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
COMMENT ON FUNCTION counting_sample_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE counting_sample_agg(key anyelement, size int, options text) (
  SFUNC = counting_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE counting_sample_agg(key anyelement, size int, options text) IS 'summarise rows as a counting_sample';


CREATE FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
COMMENT ON FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE counting_sample_agg(key anyelement, weight float8, size int) (
  SFUNC = counting_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE counting_sample_agg(key anyelement, weight float8, size int) IS 'summarise rows as a counting_sample';


CREATE FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_step';
COMMENT ON FUNCTION counting_sample_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE counting_sample_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = counting_sample_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE counting_sample_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a counting_sample';


CREATE FUNCTION counting_sample_union_step(internal, s counting_sample) RETURNS internal
  VOLATILE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_union_step';
COMMENT ON FUNCTION counting_sample_union_step(internal, s counting_sample) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s counting_sample) (
  SFUNC = counting_sample_union_step, STYPE = internal, SSPACE = 65536, FINALFUNC = counting_sample_final,
  COMBINEFUNC = counting_sample_combine, SERIALFUNC = counting_sample_serial, DESERIALFUNC = counting_sample_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s counting_sample) IS 'merge summaries into a counting_sample';


CREATE FUNCTION counting_sample_new() RETURNS counting_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_new';
COMMENT ON FUNCTION counting_sample_new() IS 'an empty summary of the default size';

CREATE FUNCTION counting_sample_new(size int) RETURNS counting_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_new';
COMMENT ON FUNCTION counting_sample_new(size int) IS 'an empty summary';

CREATE FUNCTION counting_sample_new(size int, options text) RETURNS counting_sample
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_new';
COMMENT ON FUNCTION counting_sample_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s counting_sample, key "any") RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s counting_sample, key "any", weight float8) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s counting_sample, key summary_literal) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s counting_sample, key summary_literal, weight float8) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_add';
COMMENT ON FUNCTION summary_add(s counting_sample, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION counting_sample_union(counting_sample, counting_sample) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_union';
COMMENT ON FUNCTION counting_sample_union(counting_sample, counting_sample) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = counting_sample, RIGHTARG = counting_sample, FUNCTION = counting_sample_union);
COMMENT ON OPERATOR || (counting_sample, counting_sample) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s counting_sample) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_total';
COMMENT ON FUNCTION summary_total(s counting_sample) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s counting_sample) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_info';
COMMENT ON FUNCTION summary_info(s counting_sample) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s counting_sample, size int) RETURNS counting_sample
  VOLATILE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_resize';
COMMENT ON FUNCTION summary_resize(s counting_sample, size int) IS 'a smaller summary of the same rows';

CREATE FUNCTION summary_items(s counting_sample)
  RETURNS TABLE (key text, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_items';
COMMENT ON FUNCTION summary_items(s counting_sample) IS 'the keys that a summary keeps, as text, with their weights';

CREATE FUNCTION summary_items(s counting_sample, witness anyelement)
  RETURNS TABLE (key anyelement, weight float8, adjusted_weight float8)
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_items';
COMMENT ON FUNCTION summary_items(s counting_sample, witness anyelement) IS 'the keys that a summary keeps, as the witness''s type, with their weights';



CREATE FUNCTION estimate_frequency(s counting_sample, key "any") RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s counting_sample, key "any") IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key "any") RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key "any") IS 'estimate_frequency with error bounds';



CREATE FUNCTION estimate_frequency(s counting_sample, key summary_literal) RETURNS float8
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency';
COMMENT ON FUNCTION estimate_frequency(s counting_sample, key summary_literal) IS 'the estimated weight of a key';

CREATE FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key summary_literal) RETURNS summary_bounds
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_frequency_bounds';
COMMENT ON FUNCTION estimate_frequency_bounds(s counting_sample, confidence float8, key summary_literal) IS 'estimate_frequency with error bounds';



CREATE FUNCTION heavy_hitters(s counting_sample, fraction float8)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s counting_sample, fraction float8) IS 'the keys that are estimated to hold more than a fraction of the total weight, as text';

CREATE FUNCTION heavy_hitters(s counting_sample, fraction float8, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_heavy_hitters';
COMMENT ON FUNCTION heavy_hitters(s counting_sample, fraction float8, witness anyelement) IS 'the keys that are estimated to hold more than a fraction of the total weight, as the witness''s type';



CREATE FUNCTION top_items(s counting_sample, n int)
  RETURNS TABLE (key text, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_top_items';
COMMENT ON FUNCTION top_items(s counting_sample, n int) IS 'the n heaviest keys, as text';

CREATE FUNCTION top_items(s counting_sample, n int, witness anyelement)
  RETURNS TABLE (key anyelement, estimate float8, low float8, high float8)
  STABLE ROWS 100 PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_top_items';
COMMENT ON FUNCTION top_items(s counting_sample, n int, witness anyelement) IS 'the n heaviest keys, as the witness''s type';


COMMENT ON TYPE counting_sample IS 'sample that counts a key exactly once it is drawn, and can delete';
CREATE FUNCTION estimate_moment(s counting_sample, k int) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'counting_sample_moment';
COMMENT ON FUNCTION estimate_moment(s counting_sample, k int) IS 'the estimated sum over all keys of the k-th power of their totals';





CREATE TYPE distinct_counter;

CREATE FUNCTION distinct_counter_in(cstring, oid, int) RETURNS distinct_counter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_in';
COMMENT ON FUNCTION distinct_counter_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION distinct_counter_out(distinct_counter) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION distinct_counter_out(distinct_counter) IS 'I/O';

CREATE FUNCTION distinct_counter_recv(internal, oid, int) RETURNS distinct_counter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_recv';
COMMENT ON FUNCTION distinct_counter_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION distinct_counter_send(distinct_counter) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION distinct_counter_send(distinct_counter) IS 'I/O';

CREATE FUNCTION distinct_counter_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_typmod_in';
COMMENT ON FUNCTION distinct_counter_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE distinct_counter (
  INPUT = distinct_counter_in, OUTPUT = distinct_counter_out, RECEIVE = distinct_counter_recv, SEND = distinct_counter_send,
  TYPMOD_IN = distinct_counter_typmod_in, STORAGE = extended);

CREATE FUNCTION distinct_counter_typmod(distinct_counter, int, bool) RETURNS distinct_counter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_typmod';
COMMENT ON FUNCTION distinct_counter_typmod(distinct_counter, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (distinct_counter AS distinct_counter) WITH FUNCTION distinct_counter_typmod(distinct_counter, int, bool) AS IMPLICIT;
COMMENT ON CAST (distinct_counter AS distinct_counter) IS 'check a summary against the size in a column type';

CREATE FUNCTION distinct_counter_from_bytea(bytea) RETURNS distinct_counter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_from_bytea';
COMMENT ON FUNCTION distinct_counter_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS distinct_counter) WITH FUNCTION distinct_counter_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS distinct_counter) IS 'validate the stored bytes of a summary';

CREATE CAST (distinct_counter AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (distinct_counter AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION distinct_counter_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_combine';
COMMENT ON FUNCTION distinct_counter_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION distinct_counter_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_serial';
COMMENT ON FUNCTION distinct_counter_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION distinct_counter_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_deserial';
COMMENT ON FUNCTION distinct_counter_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION distinct_counter_final(internal) RETURNS distinct_counter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_final';
COMMENT ON FUNCTION distinct_counter_final(internal) IS 'aggregate final function';



CREATE FUNCTION distinct_counter_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
COMMENT ON FUNCTION distinct_counter_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE distinct_counter_agg(key anyelement) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_counter_agg(key anyelement) IS 'summarise rows as a distinct_counter';


CREATE FUNCTION distinct_counter_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
COMMENT ON FUNCTION distinct_counter_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE distinct_counter_agg(key anyelement, size int) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_counter_agg(key anyelement, size int) IS 'summarise rows as a distinct_counter';


CREATE FUNCTION distinct_counter_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
COMMENT ON FUNCTION distinct_counter_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE distinct_counter_agg(key anyelement, size int, options text) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_counter_agg(key anyelement, size int, options text) IS 'summarise rows as a distinct_counter';


CREATE FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
COMMENT ON FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE distinct_counter_agg(key anyelement, weight float8, size int) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_counter_agg(key anyelement, weight float8, size int) IS 'summarise rows as a distinct_counter';


CREATE FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_step';
COMMENT ON FUNCTION distinct_counter_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE distinct_counter_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE distinct_counter_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a distinct_counter';


CREATE FUNCTION distinct_counter_union_step(internal, s distinct_counter) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_union_step';
COMMENT ON FUNCTION distinct_counter_union_step(internal, s distinct_counter) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s distinct_counter) (
  SFUNC = distinct_counter_union_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  COMBINEFUNC = distinct_counter_combine, SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s distinct_counter) IS 'merge summaries into a distinct_counter';


CREATE FUNCTION distinct_counter_new() RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_new';
COMMENT ON FUNCTION distinct_counter_new() IS 'an empty summary of the default size';

CREATE FUNCTION distinct_counter_new(size int) RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_new';
COMMENT ON FUNCTION distinct_counter_new(size int) IS 'an empty summary';

CREATE FUNCTION distinct_counter_new(size int, options text) RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_new';
COMMENT ON FUNCTION distinct_counter_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s distinct_counter, key "any") RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s distinct_counter, key "any", weight float8) RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s distinct_counter, key summary_literal) RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s distinct_counter, key summary_literal, weight float8) RETURNS distinct_counter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_add';
COMMENT ON FUNCTION summary_add(s distinct_counter, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION distinct_counter_union(distinct_counter, distinct_counter) RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_union';
COMMENT ON FUNCTION distinct_counter_union(distinct_counter, distinct_counter) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = distinct_counter, RIGHTARG = distinct_counter, FUNCTION = distinct_counter_union);
COMMENT ON OPERATOR || (distinct_counter, distinct_counter) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s distinct_counter) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_total';
COMMENT ON FUNCTION summary_total(s distinct_counter) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s distinct_counter) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_info';
COMMENT ON FUNCTION summary_info(s distinct_counter) IS 'the type, size, key type and state of a summary';

CREATE FUNCTION summary_resize(s distinct_counter, size int) RETURNS distinct_counter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_resize';
COMMENT ON FUNCTION summary_resize(s distinct_counter, size int) IS 'a smaller summary of the same rows';

COMMENT ON TYPE distinct_counter IS 'count of distinct keys';


CREATE FUNCTION estimate_distinct(s distinct_counter) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_distinct';
COMMENT ON FUNCTION estimate_distinct(s distinct_counter) IS 'the estimated number of keys whose total is not zero';

CREATE FUNCTION estimate_distinct_bounds(s distinct_counter, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'distinct_counter_distinct_bounds';
COMMENT ON FUNCTION estimate_distinct_bounds(s distinct_counter, confidence float8) IS 'estimate_distinct with error bounds';






CREATE TYPE bloom_filter;

CREATE FUNCTION bloom_filter_in(cstring, oid, int) RETURNS bloom_filter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_in';
COMMENT ON FUNCTION bloom_filter_in(cstring, oid, int) IS 'I/O';

CREATE FUNCTION bloom_filter_out(bloom_filter) RETURNS cstring
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_out';
COMMENT ON FUNCTION bloom_filter_out(bloom_filter) IS 'I/O';

CREATE FUNCTION bloom_filter_recv(internal, oid, int) RETURNS bloom_filter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_recv';
COMMENT ON FUNCTION bloom_filter_recv(internal, oid, int) IS 'I/O';

CREATE FUNCTION bloom_filter_send(bloom_filter) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summaries_send';
COMMENT ON FUNCTION bloom_filter_send(bloom_filter) IS 'I/O';

CREATE FUNCTION bloom_filter_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_typmod_in';
COMMENT ON FUNCTION bloom_filter_typmod_in(cstring[]) IS 'I/O of the size in a column type';

CREATE TYPE bloom_filter (
  INPUT = bloom_filter_in, OUTPUT = bloom_filter_out, RECEIVE = bloom_filter_recv, SEND = bloom_filter_send,
  TYPMOD_IN = bloom_filter_typmod_in, STORAGE = extended);

CREATE FUNCTION bloom_filter_typmod(bloom_filter, int, bool) RETURNS bloom_filter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_typmod';
COMMENT ON FUNCTION bloom_filter_typmod(bloom_filter, int, bool) IS 'check a summary against the size in a column type';

CREATE CAST (bloom_filter AS bloom_filter) WITH FUNCTION bloom_filter_typmod(bloom_filter, int, bool) AS IMPLICIT;
COMMENT ON CAST (bloom_filter AS bloom_filter) IS 'check a summary against the size in a column type';

CREATE FUNCTION bloom_filter_from_bytea(bytea) RETURNS bloom_filter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_from_bytea';
COMMENT ON FUNCTION bloom_filter_from_bytea(bytea) IS 'validate the stored bytes of a summary';

CREATE CAST (bytea AS bloom_filter) WITH FUNCTION bloom_filter_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS bloom_filter) IS 'validate the stored bytes of a summary';

CREATE CAST (bloom_filter AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (bloom_filter AS bytea) IS 'the stored bytes of a summary';

CREATE FUNCTION bloom_filter_combine(internal, internal) RETURNS internal
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_combine';
COMMENT ON FUNCTION bloom_filter_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION bloom_filter_serial(internal) RETURNS bytea
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_serial';
COMMENT ON FUNCTION bloom_filter_serial(internal) IS 'aggregate serial function';

CREATE FUNCTION bloom_filter_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_deserial';
COMMENT ON FUNCTION bloom_filter_deserial(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION bloom_filter_final(internal) RETURNS bloom_filter
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_final';
COMMENT ON FUNCTION bloom_filter_final(internal) IS 'aggregate final function';



CREATE FUNCTION bloom_filter_step(internal, key anyelement) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
COMMENT ON FUNCTION bloom_filter_step(internal, key anyelement) IS 'aggregate transition function';


CREATE AGGREGATE bloom_filter_agg(key anyelement) (
  SFUNC = bloom_filter_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE bloom_filter_agg(key anyelement) IS 'summarise rows as a bloom_filter';


CREATE FUNCTION bloom_filter_step(internal, key anyelement, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
COMMENT ON FUNCTION bloom_filter_step(internal, key anyelement, size int) IS 'aggregate transition function';


CREATE AGGREGATE bloom_filter_agg(key anyelement, size int) (
  SFUNC = bloom_filter_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE bloom_filter_agg(key anyelement, size int) IS 'summarise rows as a bloom_filter';


CREATE FUNCTION bloom_filter_step(internal, key anyelement, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
COMMENT ON FUNCTION bloom_filter_step(internal, key anyelement, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE bloom_filter_agg(key anyelement, size int, options text) (
  SFUNC = bloom_filter_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE bloom_filter_agg(key anyelement, size int, options text) IS 'summarise rows as a bloom_filter';


CREATE FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
COMMENT ON FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int) IS 'aggregate transition function';


CREATE AGGREGATE bloom_filter_agg(key anyelement, weight float8, size int) (
  SFUNC = bloom_filter_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE bloom_filter_agg(key anyelement, weight float8, size int) IS 'summarise rows as a bloom_filter';


CREATE FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int, options text) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_step';
COMMENT ON FUNCTION bloom_filter_step(internal, key anyelement, weight float8, size int, options text) IS 'aggregate transition function';


CREATE AGGREGATE bloom_filter_agg(key anyelement, weight float8, size int, options text) (
  SFUNC = bloom_filter_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE bloom_filter_agg(key anyelement, weight float8, size int, options text) IS 'summarise rows as a bloom_filter';


CREATE FUNCTION bloom_filter_union_step(internal, s bloom_filter) RETURNS internal
  IMMUTABLE SUPPORT summary_step_support PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_union_step';
COMMENT ON FUNCTION bloom_filter_union_step(internal, s bloom_filter) IS 'aggregate transition function';


CREATE AGGREGATE summary_union_agg(s bloom_filter) (
  SFUNC = bloom_filter_union_step, STYPE = internal, SSPACE = 131072, FINALFUNC = bloom_filter_final,
  COMBINEFUNC = bloom_filter_combine, SERIALFUNC = bloom_filter_serial, DESERIALFUNC = bloom_filter_deserial,
  PARALLEL = SAFE);
COMMENT ON AGGREGATE summary_union_agg(s bloom_filter) IS 'merge summaries into a bloom_filter';


CREATE FUNCTION bloom_filter_new() RETURNS bloom_filter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_new';
COMMENT ON FUNCTION bloom_filter_new() IS 'an empty summary of the default size';

CREATE FUNCTION bloom_filter_new(size int) RETURNS bloom_filter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_new';
COMMENT ON FUNCTION bloom_filter_new(size int) IS 'an empty summary';

CREATE FUNCTION bloom_filter_new(size int, options text) RETURNS bloom_filter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_new';
COMMENT ON FUNCTION bloom_filter_new(size int, options text) IS 'an empty summary';



CREATE FUNCTION summary_add(s bloom_filter, key "any") RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key "any") IS 'the summary with one more row';

CREATE FUNCTION summary_add(s bloom_filter, key "any", weight float8) RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key "any", weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION summary_add(s bloom_filter, key summary_literal) RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key summary_literal) IS 'the summary with one more row';

CREATE FUNCTION summary_add(s bloom_filter, key summary_literal, weight float8) RETURNS bloom_filter
  STABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_add';
COMMENT ON FUNCTION summary_add(s bloom_filter, key summary_literal, weight float8) IS 'the summary with one more weighted row';


CREATE FUNCTION bloom_filter_union(bloom_filter, bloom_filter) RETURNS bloom_filter
  IMMUTABLE PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_union';
COMMENT ON FUNCTION bloom_filter_union(bloom_filter, bloom_filter) IS 'implementation of the || operator';

CREATE OPERATOR || (LEFTARG = bloom_filter, RIGHTARG = bloom_filter, FUNCTION = bloom_filter_union);
COMMENT ON OPERATOR || (bloom_filter, bloom_filter) IS 'merge two summaries, skipping NULL';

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


CREATE FUNCTION summary_total(s bloom_filter) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_total';
COMMENT ON FUNCTION summary_total(s bloom_filter) IS 'the total weight of the rows';

CREATE FUNCTION summary_info(s bloom_filter) RETURNS jsonb
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_info';
COMMENT ON FUNCTION summary_info(s bloom_filter) IS 'the type, size, key type and state of a summary';


COMMENT ON TYPE bloom_filter IS 'set of keys that may give false positives';


CREATE FUNCTION estimate_distinct(s bloom_filter) RETURNS float8
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_distinct';
COMMENT ON FUNCTION estimate_distinct(s bloom_filter) IS 'the estimated number of keys whose total is not zero';

CREATE FUNCTION estimate_distinct_bounds(s bloom_filter, confidence float8) RETURNS summary_bounds
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_distinct_bounds';
COMMENT ON FUNCTION estimate_distinct_bounds(s bloom_filter, confidence float8) IS 'estimate_distinct with error bounds';



CREATE FUNCTION might_contain(s bloom_filter, key "any") RETURNS bool
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_might_contain';
COMMENT ON FUNCTION might_contain(s bloom_filter, key "any") IS 'false if the key was never added; true if it was, and sometimes if it was not';

CREATE FUNCTION might_contain(s bloom_filter, key summary_literal) RETURNS bool
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'bloom_filter_might_contain';
COMMENT ON FUNCTION might_contain(s bloom_filter, key summary_literal) IS 'false if the key was never added; true if it was, and sometimes if it was not';


CREATE FUNCTION summary_table_create(name text, query text) RETURNS void
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_create';
COMMENT ON FUNCTION summary_table_create(name text, query text) IS 'make a name readable as the result of a GROUP BY query, and keep it current';

CREATE FUNCTION summary_table_create(name text, query text, options text) RETURNS void
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_create';
COMMENT ON FUNCTION summary_table_create(name text, query text, options text) IS 'make a name readable as the result of a GROUP BY query, and keep it current';

CREATE FUNCTION summary_table_refresh(name regclass) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_refresh';
COMMENT ON FUNCTION summary_table_refresh(name regclass) IS 'compact the pending changes of a summary table';

CREATE FUNCTION summary_table_refresh(name regclass, rebuild boolean) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_refresh';
COMMENT ON FUNCTION summary_table_refresh(name regclass, rebuild boolean) IS 'compact a summary table, or compute afresh all that its source still has';

CREATE FUNCTION summary_table_verify(name regclass) RETURNS bigint
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_verify';
COMMENT ON FUNCTION summary_table_verify(name regclass) IS 'the number of groups in which a summary table differs from its source';

CREATE FUNCTION summary_table_drop(name regclass) RETURNS void
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_drop';
COMMENT ON FUNCTION summary_table_drop(name regclass) IS 'remove a summary table and its triggers';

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


CREATE FUNCTION summary_table_follow() RETURNS trigger
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_follow';
COMMENT ON FUNCTION summary_table_follow() IS 'trigger of summary tables from version 1.0';

CREATE FUNCTION summary_table_layout(source regclass, token text) RETURNS bigint
  STABLE STRICT PARALLEL RESTRICTED LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_layout';
COMMENT ON FUNCTION summary_table_layout(source regclass, token text) IS 'used by summary tables from version 1.0';

CREATE FUNCTION summary_table_limit(parts regclass, needed int) RETURNS bigint
  STABLE STRICT PARALLEL RESTRICTED LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_limit';
COMMENT ON FUNCTION summary_table_limit(parts regclass, needed int) IS 'used by summary tables from version 1.0';

CREATE FUNCTION summary_table_watch(name regclass) RETURNS regclass
  VOLATILE STRICT PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_table_watch';
COMMENT ON FUNCTION summary_table_watch(name regclass) IS 'used by summary tables from version 1.0';

CREATE FUNCTION summary_track(rel regclass, columns text[] DEFAULT NULL, size int DEFAULT 8192)
  RETURNS void VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_track';
COMMENT ON FUNCTION summary_track(rel regclass, columns text[], size int) IS 'keep summaries of a table''s columns for the planner, or draw them again';

CREATE FUNCTION summary_untrack(rel regclass) RETURNS void
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_untrack';
COMMENT ON FUNCTION summary_untrack(rel regclass) IS 'remove the planner''s summaries of a table';

CREATE FUNCTION summary_explain(query text)
  RETURNS TABLE (relations text, native_rows float8, summary_rows float8, actual_rows float8,
                 native_qerror float8, summary_qerror float8)
  VOLATILE STRICT PARALLEL UNSAFE ROWS 10 LANGUAGE c AS 'MODULE_PATHNAME', 'summary_explain';
COMMENT ON FUNCTION summary_explain(query text) IS 'run a query, and compare the estimated and the actual rows of each scan and join';

CREATE TYPE summary_statistics;

CREATE FUNCTION summary_statistics_in(cstring) RETURNS summary_statistics
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_in';
COMMENT ON FUNCTION summary_statistics_in(cstring) IS 'I/O';

CREATE FUNCTION summary_statistics_out(summary_statistics) RETURNS cstring
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_out';
COMMENT ON FUNCTION summary_statistics_out(summary_statistics) IS 'I/O';

CREATE FUNCTION summary_statistics_recv(internal) RETURNS summary_statistics
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_recv';
COMMENT ON FUNCTION summary_statistics_recv(internal) IS 'I/O';

CREATE FUNCTION summary_statistics_send(summary_statistics) RETURNS bytea
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_send';
COMMENT ON FUNCTION summary_statistics_send(summary_statistics) IS 'I/O';

CREATE TYPE summary_statistics (
  INPUT = summary_statistics_in, OUTPUT = summary_statistics_out,
  RECEIVE = summary_statistics_recv, SEND = summary_statistics_send, STORAGE = extended);
COMMENT ON TYPE summary_statistics IS 'the planner''s summaries of a table, with as much as the reader may see';

CREATE FUNCTION summary_info(s summary_statistics) RETURNS jsonb
  STABLE STRICT PARALLEL SAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_info';
COMMENT ON FUNCTION summary_info(s summary_statistics) IS 'the size and the columns of the planner''s summaries of a table';

CREATE TABLE summary_tracked (
  relation oid PRIMARY KEY,
  statistics summary_statistics NOT NULL
    CONSTRAINT restore_with_triggers CHECK (pg_catalog.pg_column_size(statistics) OPERATOR(pg_catalog.<=) 12));
COMMENT ON TABLE summary_tracked IS 'the tables that the planner has summaries of';
GRANT SELECT, INSERT ON summary_tracked TO PUBLIC;
SELECT pg_catalog.pg_extension_config_dump('summary_tracked', '');

CREATE TABLE summary_samples (
  relation oid, part int, sample bytea NOT NULL, PRIMARY KEY (relation, part));
COMMENT ON TABLE summary_samples IS 'sampled rows of the tracked tables';
ALTER TABLE summary_samples ALTER sample SET STORAGE external, ENABLE ROW LEVEL SECURITY;

CREATE FUNCTION summary_statistics_restore() RETURNS trigger
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_statistics_restore';
COMMENT ON FUNCTION summary_statistics_restore() IS 'trigger that stores the planner''s summaries from a dump';

CREATE TRIGGER restore BEFORE INSERT OR UPDATE OR DELETE ON summary_tracked
  FOR EACH ROW EXECUTE FUNCTION summary_statistics_restore();
ALTER TABLE summary_tracked ENABLE ALWAYS TRIGGER restore;
CREATE TRIGGER restore BEFORE INSERT OR UPDATE OR DELETE ON summary_samples
  FOR EACH ROW EXECUTE FUNCTION summary_statistics_restore();
ALTER TABLE summary_samples ENABLE ALWAYS TRIGGER restore;

CREATE FUNCTION summary_forget_dropped() RETURNS event_trigger
  VOLATILE PARALLEL UNSAFE LANGUAGE c AS 'MODULE_PATHNAME', 'summary_forget_dropped';
COMMENT ON FUNCTION summary_forget_dropped() IS 'event trigger that removes the planner''s summaries of dropped tables';

CREATE EVENT TRIGGER summary_forget_dropped ON sql_drop EXECUTE FUNCTION summary_forget_dropped();
ALTER EVENT TRIGGER summary_forget_dropped ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER summary_forget_dropped IS 'removes the planner''s summaries of dropped tables';

