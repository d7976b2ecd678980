--: moving aggregate final function
CREATE FUNCTION @type@_frame_final(internal) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_frame_final);

--: implementation of the - operator
CREATE FUNCTION @type@_subtract(@type@, @type@) RETURNS @type@
  IMMUTABLE @c(@type@_subtract);

CREATE OPERATOR - (LEFTARG = @type@, RIGHTARG = @type@, FUNCTION = @type@_subtract);
COMMENT ON OPERATOR - (@type@, @type@) IS 'take the rows of one summary out of another';

--: implementation of the * operator
CREATE FUNCTION @type@_multiply(@type@, bigint) RETURNS @type@
  IMMUTABLE STRICT @c(@type@_multiply);

CREATE OPERATOR * (LEFTARG = @type@, RIGHTARG = bigint, FUNCTION = @type@_multiply);
COMMENT ON OPERATOR * (@type@, bigint) IS 'multiply every weight';
