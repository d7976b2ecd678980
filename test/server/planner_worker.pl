# Outdated samples are drawn again in the background.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;
use TestServer qw(start_server create_database reports_of start_standby);

# The module is not preloaded, so ANALYZE leaves the samples alone, as autovacuum does.
my $node = start_server('main', 'autovacuum = off');
create_database($node, 'work');
sub sql { my ($text, $server) = @_; return ($server // $node)->safe_psql('work', $text) }
sub info { my ($field) = @_; return "SELECT summary_info(statistics)->>'$field' FROM summary_tracked" }
sub becomes { my ($query, $value) = @_; return $node->poll_query_until('work', $query, $value) }
my $workers = q{SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'summaries worker'};
my $estimates = q{LOAD 'summaries'; SELECT CASE planned WHEN native THEN 'native' ELSE 'sampled' END
                  FROM estimates('SELECT FROM pairs WHERE a = 1 AND b = 1')};
my $quietly = "SET summaries.maintenance = off; $estimates";
sub add_rows { my ($count) = @_; return sql("INSERT INTO pairs SELECT i % 10, i % 10 FROM generate_series(1, $count) i") }

sql(<<'SQL');
CREATE ROLE keeper NOLOGIN;
CREATE TABLE pairs (a int, b int);
ALTER TABLE pairs OWNER TO keeper, ENABLE ROW LEVEL SECURITY;
SELECT summary_track('pairs');
SQL
add_rows(1000);
is(sql($quietly), 'native', 'the sample of an empty table gives way to rows from another session');
is(sql(info('in_use')), 'false', 'and summary_tracked says so');
is(sql($workers), 0, 'with summaries.maintenance off no worker starts');
sql($estimates);
ok(becomes(info('total'), 1000), 'with it on, a query has the sample drawn again');
is(sql($estimates), 'sampled', 'which is then in use');
ok(becomes($workers, 0), 'the worker ends');

add_rows(20);
is(sql($quietly), 'sampled', 'a few more rows leave it in use');
sql('ANALYZE pairs');
is(sql($estimates), 'native', 'until the native statistics are the newer');
ok(becomes(info('total'), 1020) && becomes($workers, 0), 'and it is drawn again');

my $holder = $node->background_psql('work');
$holder->query_safe('BEGIN; LOCK pairs IN SHARE UPDATE EXCLUSIVE MODE');
add_rows(980);
sql($estimates);
ok(becomes($workers, 1), 'a worker finds the table locked');
is(sql(q{SELECT count(*) FROM pg_locks WHERE NOT granted}), 0, 'and queues for no lock');
$holder->query_safe('LOCK pairs');
is(sql('SET lock_timeout = 5000; ' . info('in_use')), '', 'summary_tracked does not wait for a table that is being altered');
$holder->query_safe('COMMIT');
ok(becomes(info('total'), 2000) && becomes($workers, 0), 'it draws once the lock is free');

$holder->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
add_rows(1000);
$holder->query_safe(q{SELECT summary_track('pairs'); COMMIT});
$holder->quit;
is(sql(info('total')), 3000, 'a transaction with an old snapshot draws the latest rows');

my $drawn = 'SELECT md5(sample) FROM summary_samples';
my $before = sql($drawn);
sql('SELECT pg_stat_reset()');
is(sql($estimates), 'sampled', 'after a reset of the counts the sample stays in use');
ok(becomes("SELECT ($drawn) <> '$before'", 't') && becomes($workers, 0), 'and is drawn again, so that writes can be told');

sql(q{CREATE UNLOGGED TABLE passing AS SELECT 1 AS a; SELECT summary_track('passing')});
my $standby = start_standby($node);
is(sql($estimates, $standby), 'sampled', 'a standby uses it');
is(sql(info('in_use') . ' ORDER BY relation', $standby), "true\n", 'and has nothing to say of an unlogged table');
sql('DROP TABLE passing');
sql('DELETE FROM pairs WHERE a > 4; ANALYZE pairs');
$node->wait_for_catchup($standby);
is(sql($estimates, $standby), 'native', 'and tells deletes by the native count of rows');
$standby->stop;

# This moves the database's frozen XID, which leaves cache invalidations pending.
is(reports_of($node, 'work', q{LOAD 'summaries'; VACUUM (FREEZE, ANALYZE)}), '', 'a vacuum of the whole database gives no warning');
is(sql(info('total')), 1500, 'and draws the samples');

my @tables = map { "many_$_" } 1 .. 12;
sql(join '', map { "CREATE TABLE $_ (a int); SELECT summary_track('$_'); INSERT INTO $_ VALUES (1);" } @tables);
sql(q{LOAD 'summaries'; SET summaries.planner = on;} . join ' UNION ALL ', map { "TABLE $_" } @tables);
cmp_ok(sql($workers), '<=', 1, 'many tables take one worker');
ok(becomes(q{SELECT bool_and((summary_info(statistics)->'in_use')::bool) FROM summary_tracked}, 't'), 'which draws them all');

unlike(slurp_file($node->logfile), qr/WARNING|ERROR|terminated by/, 'the server logs no complaint');
$node->stop;
done_testing();
