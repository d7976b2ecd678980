-- One overload of an aggregate. Parameters, besides those of type.sql:
--   name, arguments  its signature
--   step             its transition function
--   verb             starts its comment

--: aggregate transition function
CREATE FUNCTION @step@(internal, @arguments@) RETURNS internal
  @merges@ SUPPORT summary_step_support @c(@step@);

@if linear
--: moving aggregate transition function
CREATE FUNCTION @step@_in(internal, @arguments@) RETURNS internal
  STABLE @c(@step@_in);

--: moving aggregate inverse transition function
CREATE FUNCTION @step@_out(internal, @arguments@) RETURNS internal
  STABLE @c(@step@_out);
@end

--: @verb@ a @type@
CREATE AGGREGATE @name@(@arguments@) (
  SFUNC = @step@, STYPE = internal, SSPACE = @space@, FINALFUNC = @type@_final,
  COMBINEFUNC = @type@_combine, SERIALFUNC = @type@_serial, DESERIALFUNC = @type@_deserial,
@if linear
  MSFUNC = @step@_in, MINVFUNC = @step@_out, MSTYPE = internal, MFINALFUNC = @type@_frame_final,
@end
  PARALLEL = SAFE);
