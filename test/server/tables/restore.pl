# Summary tables after restores of all or part of a database, and after the loss of unlogged rows.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server connection open_connection same_rows tables_read);

my $node = start_table_server('main');
my $folder = PostgreSQL::Test::Utils::tempdir;
my $live = connection($node, 'live');

# `kept` retains, so its truth is `shadow`, which has the rows of a dropped partition too.
my %queries = (
    kept => 'SELECT day, count(*) AS n, max(amount) AS most, count_min_agg(amount, 8) AS s FROM app.events GROUP BY 1',
    present => 'SELECT day, sum(amount) AS total FROM app.events GROUP BY 1',
    twice => 'SELECT a, a AS again, count(*) AS n, distinct_sample_agg(a) AS s FROM app.plain GROUP BY 1, 2',
    overall => 'SELECT count(*) AS n, min(a) AS least FROM app.plain');
my @names = sort keys %queries;

sub truth {
    my ($name) = @_;
    return $name eq 'kept' ? $queries{kept} =~ s/events/shadow/r : $queries{$name};
}

$node->safe_psql('postgres', 'CREATE DATABASE live');
$live->(<<"SQL");
CREATE EXTENSION summaries;
CREATE SCHEMA app;
CREATE TABLE app.shadow AS SELECT i % 30 AS day, i AS amount FROM generate_series(1, 300) i;
CREATE TABLE app.plain AS SELECT i % 4 AS a FROM generate_series(1, 50) i;
CREATE TABLE app.events (LIKE app.shadow) PARTITION BY RANGE (day);
CREATE TABLE app.events_0 PARTITION OF app.events FOR VALUES FROM (0) TO (10);
CREATE TABLE app.events_1 PARTITION OF app.events FOR VALUES FROM (10) TO (20);
CREATE TABLE app.events_2 PARTITION OF app.events FOR VALUES FROM (20) TO (30);
@{[ map { "SELECT summary_table_create('app.$_', '$queries{$_}', 'retain=" . ($_ eq 'kept' ? 'on' : 'off') . "');" } @names ]}
INSERT INTO app.events TABLE app.shadow;
DROP TABLE app.events_0;
DELETE FROM app.plain WHERE ctid = '(0,1)';
SQL

my $write = <<'SQL';
WITH added AS (INSERT INTO app.events VALUES (15, 1000), (25, 1001) RETURNING *) INSERT INTO app.shadow TABLE added;
DELETE FROM app.events WHERE day = 22;
DELETE FROM app.shadow WHERE day = 22;
INSERT INTO app.plain VALUES (1), (9);
DELETE FROM app.plain WHERE a = 0;
SQL

sub all_are_right {
    my ($sql, $claim) = @_;
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    return same_rows($sql, join(' UNION ALL ', map { "SELECT '$_', t::text FROM app.$_ t" } @names),
        join(' UNION ALL ', map { "SELECT '$_', t::text FROM (@{[ truth($_) ]}) t" } @names), $claim);
}

sub all_work {
    my ($database, $name) = @_;
    my $sql = open_connection($node, $database);
    all_are_right($sql, "$name: the summary tables read right");
    $sql->($write);
    all_are_right($sql, "$name: they follow writes");
    $sql->('SELECT summary_table_refresh(name) FROM summary_tables;' . $write =~ s/^DELETE.*//mgr);
    is(tables_read($sql, map { "app.$_" } @names), 0, "$name: a refresh summarises them");
    all_are_right($sql, "$name: their stored rows are right");
    $sql->();
    return;
}

sub dump_of {
    my ($database, @options) = @_;
    system_or_bail('pg_dump', "--file=$folder/dump", @options, $node->connstr($database));
    return slurp_file("$folder/dump");
}

# Returns the errors and warnings. It stops at the first error.
sub restore {
    my ($database, $dump) = @_;
    my (undef, undef, $error) = $node->psql($database, $dump);
    return $error;
}

sub restore_anew {
    my ($database, $dump) = @_;
    $node->safe_psql('postgres', "CREATE DATABASE $database");
    return restore($database, $dump);
}

sub history_of { return $node->safe_psql($_[0], 'SELECT count(*), sum(n) FROM app.kept_history') }

my %whole = (whole => [], inserts => [ '--column-inserts' ], no_parts => [ '--exclude-table-data=app.*_parts' ]);
for my $database (sort keys %whole) {
    is(restore_anew($database, dump_of('live', @{ $whole{$database} })), '', "$database: the dump restores");
    is(history_of($database), '10|100', "$database: with the history");
    all_work($database, $database);
}
is(restore('whole', dump_of('live', '--clean')), '', '--clean: the dump restores over its own database');
all_work('whole', '--clean');

my $schema = dump_of('live', '--schema-only');
is(restore_anew('bare', $schema), '', '--schema-only: the dump restores');
all_work('bare', '--schema-only');

# The summary tables are summarised before the data comes, so rows that no trigger sees would be missed.
my %loads = (data => [], no_triggers => [ '--disable-triggers' ], by_root => [ '--load-via-partition-root', '--disable-triggers' ]);
for my $database (sort keys %loads) {
    my $name = join ' ', '--data-only', @{ $loads{$database} };
    my $data = dump_of('live', '--data-only', @{ $loads{$database} });
    restore_anew($database, $schema . 'SELECT public.summary_table_refresh(name) FROM public.summary_tables');
    is(restore($database, $data), '', "$name: the dump restores");
    is(history_of($database), '10|100', "$name: with the history");
    all_work($database, $name);

    $node->safe_psql($database, 'TRUNCATE app.events, app.plain, app.shadow');
    like(restore($database, "BEGIN; $data COMMIT"), qr/duplicate key .*kept_history/, "$name: history that is there already is refused");
    is(history_of($database), '10|100', "$name: and is not doubled");
    is(restore($database, "DELETE FROM app.kept_history; $data"), '', "$name: once it is emptied, the dump restores");
    all_work($database, "$name, again");
}

# The parts in this dump have stamps that were valid in the same database.
my $own_data = dump_of('live', '--data-only', '--schema=app');
is(restore('live', "DELETE FROM app.events; DELETE FROM app.plain; TRUNCATE app.shadow, app.kept_history; $own_data"),
    '', 'a database takes back its own data');
all_work('live', 'its own data');

$live->('ALTER TABLE app.events DETACH PARTITION app.events_1');
my $archive = dump_of('live', '--table=app.events_1');
is(restore_anew('archive', "CREATE SCHEMA app; $archive"), '', 'a detached partition restores where there is no extension');
is($node->safe_psql('archive', 'INSERT INTO app.events_1 VALUES (10, 1); SELECT count(*) - 1 FROM app.events_1'),
    $live->('SELECT count(*) FROM app.shadow WHERE day BETWEEN 10 AND 19'), 'it has its rows, and takes more');
is(restore('live', "DROP TABLE app.events_1; $archive ALTER TABLE app.events ATTACH PARTITION app.events_1 FOR VALUES FROM (10) TO (20)"),
    '', 'it comes back from the archive with no warning');
all_work('live', 'back from the archive');

# The copy has summary tables, and triggers, of the same names.
is(restore('live', dump_of('live', '--schema=app') =~ s/\bapp\b/twin/gr), '', 'a copy of the schema restores beside it');
$live->(<<'SQL');
SELECT summary_table_refresh(name) FROM summary_tables;
DELETE FROM app.events WHERE day >= 20;
DROP TABLE app.events_2;
ALTER TABLE twin.events DETACH PARTITION twin.events_2;
ALTER TABLE app.events ATTACH PARTITION twin.events_2 FOR VALUES FROM (20) TO (30);
SQL
all_work('live', 'with a partition of the copy');
same_rows($live, "TABLE twin.$_", truth($_) =~ s/\bapp\b/twin/r, "the copy's $_ gets none of those writes") for @names;
$live->('SET client_min_messages = warning; ALTER TABLE twin.events_2 SET SCHEMA app; DROP SCHEMA twin CASCADE');

# One table is logged again before anything reads it, and one partition afterwards.
$live->('ALTER TABLE app.plain SET UNLOGGED; ALTER TABLE app.events_2 SET UNLOGGED');
$live->("$write SELECT summary_table_refresh(name) FROM summary_tables");
all_are_right($live, 'unlogged tables read right');
$node->stop('immediate');
$node->start;
is($live->('SELECT count(*) FROM app.plain UNION ALL SELECT count(*) FROM app.events_2'), "0\n0", 'a crash empties them');
$live->('ALTER TABLE app.plain SET LOGGED; DELETE FROM app.shadow WHERE day >= 20');
all_are_right($live, 'their lost rows do not count');
$live->('ALTER TABLE app.events_2 SET LOGGED');
all_work('live', 'logged again');

$node->stop;
done_testing();
