# The planner's summaries across sessions, dumps, replication and other modules' hooks.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;
use TestServer qw(start_server run_file start_standby);

my $node = start_server('main', 'wal_level = logical', 'autovacuum = off', 'summaries.maintenance = off');
my $folder = PostgreSQL::Test::Utils::tempdir;
$node->safe_psql('postgres', 'CREATE ROLE keeper LOGIN CREATEDB; CREATE DATABASE origin OWNER keeper');

my $tables = <<'SQL';
CREATE TABLE U&"Z\00fcge" (gone int, i int, a int, word text, mood mood) PARTITION BY RANGE (i);
ALTER TABLE U&"Z\00fcge" DROP gone;
CREATE TABLE early PARTITION OF U&"Z\00fcge" FOR VALUES FROM (0) TO (5000);
CREATE TABLE late PARTITION OF U&"Z\00fcge" DEFAULT;
CREATE VIEW trains AS TABLE U&"Z\00fcge";
CREATE TABLE pairs (a int, b int, c int);
SQL
my $rows = <<'SQL';
INSERT INTO trains SELECT i, i % 8, U&'caf\00e9' || i % 8, (enum_range(NULL::mood))[1 + i % 4] FROM generate_series(0, 19999) i;
INSERT INTO pairs SELECT i % 10, i % 10, i FROM generate_series(1, 1000) i;
ANALYZE;
SELECT summary_track('pairs', '{a,b}'), summary_track(U&'"Z\00fcge"', NULL, 500);
SQL

# A function's call loads the module, which an ordinary user cannot do with LOAD.
my $estimates = <<'SQL';
SELECT summary_all() \gset
SELECT planned_rows('SELECT FROM pairs WHERE a = 1 AND b = 1'),
       planned_rows($$SELECT FROM trains WHERE a = 1 AND word = U&'caf\00e91' AND mood < 'happy'$$),
       planned_rows('SELECT FROM trains x JOIN trains y USING (i) WHERE x.a < 4 AND y.a < 4');
SQL
my $settings = q{SELECT relation::regclass::text = 'pairs', summary_info(statistics) - 'age' FROM summary_tracked ORDER BY 1};

my ($expected, $described);
{
    local $ENV{PGUSER} = 'keeper';
    run_file($node, 'origin', 'setup');
    $node->safe_psql('origin', $tables . $rows);
    $expected = $node->safe_psql('origin', $estimates);
    $described = $node->safe_psql('origin', $settings);
    like($expected, qr/^100\|2\d{3}\|(9|10|11)\d{3}$/, 'an owner who is no superuser gets estimates from the samples');

    my %dumps = (custom => ['--format=custom'], inserts => [ '--format=custom', '--inserts' ]);
    for my $name (sort keys %dumps) {
        $node->command_ok([ 'pg_dump', @{ $dumps{$name} }, '--file', "$folder/$name", 'origin' ], "$name: dump");
        $node->safe_psql('postgres', "CREATE DATABASE $name TEMPLATE template0 ENCODING LATIN1");
        $node->command_ok([ 'pg_restore', '--exit-on-error', '--jobs=2', '--dbname', $name, "$folder/$name" ], "$name: restore");
        is($node->safe_psql($name, $estimates), $expected, "$name: the same estimates, with no ANALYZE");
        is($node->safe_psql($name, "SET client_encoding = UTF8; $settings"), $described, "$name: the same columns and sizes");
    }

    $node->command_ok([ 'pg_dump', '--format=custom', '--exclude-table=pairs', '--file', "$folder/part", 'origin' ], 'dump of a part');
    $node->safe_psql('postgres', 'CREATE DATABASE part');
    $node->command_checks_all([ 'pg_restore', '--exit-on-error', '--verbose', '--dbname', $node->connstr('part'), "$folder/part" ],
        0, [qr/^$/], [qr/"public.pairs" does not exist, so its summaries are skipped/], 'a missing table is skipped');
    is($node->safe_psql('part', 'SELECT count(*) FROM summary_tracked'), 1, 'and the other is restored');
}

$node->safe_psql('origin', <<"SQL");
COPY summary_tracked TO '$folder/binary' (FORMAT binary);
SELECT summary_untrack(relation) FROM summary_tracked;
COPY summary_tracked FROM '$folder/binary' (FORMAT binary);
SQL
is($node->safe_psql('origin', $estimates), $expected, 'binary COPY');
like(($node->psql('origin', <<"SQL"))[2], qr/restore_with_triggers/, 'without its trigger the readable table takes no sample');
BEGIN;
ALTER TABLE summary_tracked DISABLE TRIGGER ALL;
TRUNCATE summary_tracked;
COPY summary_tracked FROM '$folder/binary' (FORMAT binary);
SQL

# The plan is logged before the query is refused.
$node->safe_psql('origin', 'CREATE ROLE stranger');
my $logged = ($node->psql('origin', <<'SQL'))[2];
LOAD 'summaries'; SET summaries.planner = on; SET ROLE stranger; SET client_min_messages = log; SET debug_print_plan = on;
SELECT FROM pairs WHERE a = 1 AND b = 1;
SQL
like($logged, qr/[:.]plan_rows 10\s.*permission denied/s, 'with no right to the table, estimates are native');

like($node->safe_psql('origin', <<"SQL"), qr/Foreign Scan on early/, 'a partition that comes back as a foreign table keeps its own paths');
BEGIN;
CREATE EXTENSION file_fdw;
CREATE SERVER files FOREIGN DATA WRAPPER file_fdw;
DROP TABLE early;
CREATE FOREIGN TABLE early PARTITION OF U&"Z\\00fcge" FOR VALUES FROM (0) TO (5000) SERVER files OPTIONS (filename '/dev/null');
COPY summary_tracked FROM '$folder/binary' (FORMAT binary);
SET LOCAL summaries.planner = on;
EXPLAIN ANALYZE SELECT FROM trains WHERE a = 1;
ROLLBACK;
SQL

my $standby = start_standby($node);
is($standby->safe_psql('origin', $estimates), $expected, 'a standby has the same estimates');
$standby->stop;

# The other session is reached through psql's shell escape.
sub elsewhere {
    my ($statements) = @_;
    return "\\! psql -XAtq -o /dev/null -d \"@{[ $node->connstr('origin') ]}\" -c \"$statements\"\n";
}
my $cached = "SELECT planned_rows('EXECUTE cached');\n";
is($node->safe_psql('origin',
        "LOAD 'summaries'; PREPARE cached AS SELECT FROM pairs WHERE a = 1 AND b = 1;\n" . $cached
          . elsewhere('SELECT summary_untrack(\'pairs\')') . $cached
          . elsewhere('UPDATE pairs SET a = 1, b = 1 WHERE a = 2; SELECT summary_track(\'pairs\')') . $cached
          . elsewhere('LOAD \'summaries\'; UPDATE pairs SET a = 1, b = 1 WHERE a = 3; ANALYZE pairs') . $cached),
    "100\n10\n200\n300", 'a cached plan notices what other sessions do');

for my $order ('summaries,hook_probe', 'hook_probe,summaries') {
    my $load = join '', map { "LOAD '$_';" } split /,/, $order;
    for my $setting (qw(on off)) {
        my $calls = ($node->psql('origin', <<"SQL"))[2];
$load SET summaries.planner = $setting;
\\warn begin
SELECT FROM pairs WHERE a = 1 AND b = 1 LIMIT 0;
ANALYZE pairs;
SQL
        my $seen = $setting eq 'on' ? 300 : 90;
        is(join(',', ($calls =~ s/.*begin//sr) =~ /probe: (.*)/g), "planner,$seen rows,utility", "$order, $setting: other hooks are called");
    }
}

my $subscriber = start_server('subscriber');
run_file($subscriber, 'postgres', 'setup');
$subscriber->safe_psql('postgres', $tables . 'TRUNCATE summary_types, few, many');
$node->safe_psql('origin', 'CREATE PUBLICATION everything FOR ALL TABLES');
$subscriber->safe_psql('postgres',
    "SET client_min_messages = error; CREATE SUBSCRIPTION copied CONNECTION '@{[ $node->connstr ]} dbname=origin' PUBLICATION everything");
$subscriber->wait_for_subscription_sync($node, 'copied');
$node->safe_psql('origin', q{SELECT summary_track('pairs'); INSERT INTO pairs VALUES (0, 0, 0)});
$node->wait_for_catchup('copied');
is($subscriber->safe_psql('postgres', 'SELECT count(*), (SELECT count(*) FROM summary_samples), (SELECT count(*) FROM summary_tracked) FROM pairs'),
    '1001|0|0', 'logical replication goes on, and brings no samples');
$subscriber->stop;

$node->safe_psql('origin', 'DROP TABLE pairs; DROP TABLE U&"Z\00fcge" CASCADE');
is($node->safe_psql('origin', 'SELECT count(*) FROM summary_samples'), 0, 'a session without the module drops samples too');

$node->stop;
done_testing();
