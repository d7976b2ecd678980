-- What every summary type has. Parameters:
--   type    its name
--   random  set to yes if a merge draws random numbers
--   space   the bytes that the planner should expect of one aggregate state
--   resizes set to yes if it has summary_resize
--   linear  set to yes for a type that subtracts
--   timed   set to yes if its rows have a time in place of a weight. It then declares its own
--           T_agg and summary_add

@set weighted=yes
@if timed
@set weighted=no
@end

@set merges=IMMUTABLE
@if random
@set merges=VOLATILE
@end

CREATE TYPE @type@;

--: I/O
CREATE FUNCTION @type@_in(cstring, oid, int) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_in);

--: I/O
CREATE FUNCTION @type@_out(@type@) RETURNS cstring
  IMMUTABLE STRICT @c(summaries_out);

--: I/O
CREATE FUNCTION @type@_recv(internal, oid, int) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_recv);

--: I/O
CREATE FUNCTION @type@_send(@type@) RETURNS bytea
  IMMUTABLE STRICT @c(summaries_send);

--: I/O of the size in a column type
CREATE FUNCTION @type@_typmod_in(cstring[]) RETURNS int
  IMMUTABLE STRICT @c(@type@_typmod_in);

CREATE TYPE @type@ (
  INPUT = @type@_in, OUTPUT = @type@_out, RECEIVE = @type@_recv, SEND = @type@_send,
  TYPMOD_IN = @type@_typmod_in, STORAGE = extended);

--: check a summary against the size in a column type
CREATE FUNCTION @type@_typmod(@type@, int, bool) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_typmod);

--: check a summary against the size in a column type
CREATE CAST (@type@ AS @type@) WITH FUNCTION @type@_typmod(@type@, int, bool) AS IMPLICIT;

--: validate the stored bytes of a summary
CREATE FUNCTION @type@_from_bytea(bytea) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_from_bytea);

--: validate the stored bytes of a summary
CREATE CAST (bytea AS @type@) WITH FUNCTION @type@_from_bytea(bytea) AS ASSIGNMENT;

--: the stored bytes of a summary
CREATE CAST (@type@ AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;

--: aggregate combine function
CREATE FUNCTION @type@_combine(internal, internal) RETURNS internal
  @merges@ @c(@type@_combine);

--: aggregate serial function
CREATE FUNCTION @type@_serial(internal) RETURNS bytea
  IMMUTABLE STRICT @c(@type@_serial);

--: aggregate deserial function
CREATE FUNCTION @type@_deserial(bytea, internal) RETURNS internal
  IMMUTABLE STRICT @c(@type@_deserial);

--: aggregate final function
CREATE FUNCTION @type@_final(internal) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_final);

@if linear
@include common/linear.sql
@end

@if weighted
@set name=@type@_agg step=@type@_step "verb=summarise rows as"
@include common/aggregate.sql "arguments=key anyelement"
@include common/aggregate.sql "arguments=key anyelement, size int"
@include common/aggregate.sql "arguments=key anyelement, size int, options text"
@include common/aggregate.sql "arguments=key anyelement, weight float8, size int"
@include common/aggregate.sql "arguments=key anyelement, weight float8, size int, options text"
@end
@include common/aggregate.sql name=summary_union_agg step=@type@_union_step "arguments=s @type@" "verb=merge summaries into"

--: an empty summary of the default size
CREATE FUNCTION @type@_new() RETURNS @type@
  IMMUTABLE @c(@type@_new);

--: an empty summary
CREATE FUNCTION @type@_new(size int) RETURNS @type@
  IMMUTABLE @c(@type@_new);

--: an empty summary
CREATE FUNCTION @type@_new(size int, options text) RETURNS @type@
  IMMUTABLE @c(@type@_new);

@set converts=STABLE
@if random
@set converts=VOLATILE
@end

@if weighted
@include common/add.sql "probe=`any`"
@include common/add.sql probe=summary_literal
@end

--: implementation of the || operator
CREATE FUNCTION @type@_union(@type@, @type@) RETURNS @type@
  @merges@ @c(@type@_union);

CREATE OPERATOR || (LEFTARG = @type@, RIGHTARG = @type@, FUNCTION = @type@_union);
COMMENT ON OPERATOR || (@type@, @type@) IS 'merge two summaries, skipping NULL';

--: a || b, with any random choices drawn from the seed and the two values
CREATE FUNCTION summary_union(a @type@, b @type@, seed bigint) RETURNS @type@
  IMMUTABLE @c(@type@_seeded_union);

@include common/equality.sql

--: the total weight of the rows
CREATE FUNCTION summary_total(s @type@) RETURNS float8
  IMMUTABLE STRICT @c(@type@_total);

--: the type, size, key type and state of a summary
CREATE FUNCTION summary_info(s @type@) RETURNS jsonb
  IMMUTABLE STRICT @c(@type@_info);

@if resizes
--: a smaller summary of the same rows
CREATE FUNCTION summary_resize(s @type@, size int) RETURNS @type@
  @merges@ @c(@type@_resize);
@end
