-- Two summaries are equal if their stored bytes are, so the functions of bytea serve.

--: implementation of the = operator
CREATE FUNCTION @type@_eq(@type@, @type@) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteaeq';

--: implementation of the <> operator
CREATE FUNCTION @type@_ne(@type@, @type@) RETURNS bool
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'byteane';

--: hash of the stored bytes
CREATE FUNCTION @type@_hash(@type@) RETURNS int
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlena';

--: hash of the stored bytes
CREATE FUNCTION @type@_hash_extended(@type@, bigint) RETURNS bigint
  IMMUTABLE STRICT PARALLEL SAFE LANGUAGE internal AS 'hashvarlenaextended';

CREATE OPERATOR = (LEFTARG = @type@, RIGHTARG = @type@, FUNCTION = @type@_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES);
COMMENT ON OPERATOR = (@type@, @type@) IS 'the same stored bytes';

CREATE OPERATOR <> (LEFTARG = @type@, RIGHTARG = @type@, FUNCTION = @type@_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (@type@, @type@) IS 'other stored bytes';

CREATE OPERATOR CLASS @type@_ops DEFAULT FOR TYPE @type@ USING hash AS
  OPERATOR 1 =, FUNCTION 1 @type@_hash(@type@), FUNCTION 2 @type@_hash_extended(@type@, bigint);
COMMENT ON OPERATOR CLASS @type@_ops USING hash IS 'by the stored bytes';
COMMENT ON OPERATOR FAMILY @type@_ops USING hash IS 'by the stored bytes';
