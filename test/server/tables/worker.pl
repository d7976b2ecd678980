# The background worker of summary tables: when it starts, what it does, and when it gives way.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server connection same_rows start_program tables_read wait_until);
use TestServer qw(start_standby);

# There is one slot for a worker. At debug1 the postmaster logs each one that it is asked for.
my $node = start_table_server('main', 'max_worker_processes = 1', 'max_logical_replication_workers = 0',
    'max_parallel_workers_per_gather = 0', 'log_min_messages = debug1', q{log_line_prefix = '%m [%p] %b: '});
my $sql = connection($node, 'postgres');
my $quiet = 'SET summaries.maintenance = off;';

my %queries = (
    by_page => 'SELECT page, count(*) AS n, distinct_counter_agg(client, 16) AS clients FROM hits GROUP BY 1',
    by_day => 'SELECT day, count(*) AS n, max(amount) AS most FROM events WHERE gate(amount) <> 0 GROUP BY 1');

# At a negative value, a worker says who it is and waits for the advisory lock of that number. Then
# it pauses, so that it is due to look whether it is in the way.
$sql->($quiet . <<'SQL' . join '', map { "SELECT summary_table_create('$_', '$queries{$_}');" } keys %queries);
CREATE EXTENSION summaries;
CREATE ROLE keeper NOLOGIN;
GRANT CREATE ON SCHEMA public TO keeper;
SET ROLE keeper;
CREATE FUNCTION gate(value int) RETURNS int IMMUTABLE LANGUAGE plpgsql SET lock_timeout = 0 AS $$
BEGIN
  IF value < 0 AND current_setting('application_name') = '' THEN
    RAISE LOG 'at the gate as %', current_user;
    PERFORM pg_advisory_xact_lock_shared(value), pg_sleep(0.1);
  END IF;
  RETURN value;
END $$;
CREATE TABLE hits (page int, client int);
CREATE TABLE events (day int, amount int) PARTITION BY LIST (day);
SQL

sub is_right {
    my ($where, $name, $claim) = @_;
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    return same_rows($where, "TABLE $name", $queries{$name}, $claim);
}

sub attach {
    my ($day, $amounts) = @_;
    return <<"SQL";
SET ROLE keeper;
CREATE TABLE events_$day AS SELECT $day AS day, unnest($amounts) AS amount;
ALTER TABLE events ATTACH PARTITION events_$day FOR VALUES IN ($day);
SQL
}

sub status { return "SELECT $_[1] FROM summary_tables WHERE name = '$_[0]'" }

# The postmaster has dealt with earlier requests by the time that it has served a new session.
sub requests_logged {
    my ($server) = @_;
    $server->safe_psql('postgres', 'SELECT 1') for 1 .. 2;
    return scalar(() = slurp_file($server->logfile) =~ /\bregistering background worker "summaries worker"/g);
}

# A slot is free once the postmaster has seen its worker end.
sub wait_for_free_slot {
    my $deadline = time + $PostgreSQL::Test::Utils::timeout_default;
    until (requests_logged($node) == (() = slurp_file($node->logfile) =~ /unregistering background worker "summaries worker"/g)) {
        die "a worker does not end\n" if time > $deadline;
    }
    return;
}

is($sql->('SHOW shared_preload_libraries'), '', 'nothing is preloaded');

$sql->($quiet . attach(1, 'ARRAY[1, 2, 3]') . 'INSERT INTO hits SELECT i, i FROM generate_series(1, 2000) i; TABLE by_day');
is(requests_logged($node), 0, 'with summaries.maintenance off, no session asks for a worker');
is($sql->(status('by_day', 'uncovered') . ';' . status('by_page', 'pending')), "1\n2000", 'and the work stays undone');

my $standby = start_standby($node);
is_right(connection($standby, 'postgres'), 'by_day', 'a standby reads a partition that is not summarised');
is(requests_logged($standby), 0, 'and asks for no worker');

is_right($sql, 'by_day', 'so does its primary');
is(requests_logged($node), 1, 'which asks for one');
ok($node->poll_query_until('postgres', status('by_day', 'uncovered = 0')), 'that summarises the partition');
# The worker commits asynchronously, so its WAL may not have been written yet.
$standby->poll_query_until('postgres', status('by_day', 'uncovered = 0'));
is(tables_read(connection($standby, 'postgres'), 'by_day'), 0, 'also for the standby');
$standby->stop;

wait_for_free_slot();
$sql->(attach(2, 'ARRAY[5, -1, 7]'));
ok($node->poll_query_until('postgres', status('by_day', 'uncovered = 0')), 'attaching a partition has it summarised');
is(tables_read($sql, 'by_day'), 0, 'then nothing is read from the source');
is_right($sql, 'by_day', 'and the stored rows are right');
is_deeply([ slurp_file($node->logfile) =~ /summaries worker: LOG:  at the gate as (\w+)/g ], ['keeper'],
    'the worker runs functions as the owner, who cannot log in');

wait_for_free_slot();
$sql->('DELETE FROM events WHERE amount IN (7, -1); TABLE by_day');
ok($node->poll_query_until('postgres', status('by_day', 'stale = 0')), 'a stale group is compacted');
is_right($sql, 'by_day', 'without its deleted rows');

# Each insert asks for a worker by a chance of one in a thousand.
wait_for_free_slot();
my $script = PostgreSQL::Test::Utils::tempdir . '/insert';
append_to_file($script, "\\set client random(1, 1000)\nINSERT INTO hits VALUES (:client % 10, :client)");
my ($output) = start_program([ 'pgbench', '--no-vacuum', '--client=4', '--transactions=8000', '--random-seed=1',
        "--file=$script", $node->connstr('postgres') ])->();
like($output, qr{actually processed: 32000/32000$}m, 'one-row inserts go through');
ok($node->poll_query_until('postgres', status('by_page', 'pending < 16000')), 'most are compacted with no refresh');
is_right($sql, 'by_page', 'and none is lost or doubled');

# The worker stands at the first row when the statement comes, and the last row would hold it throughout.
my $doorman = $node->background_psql('postgres');
my $day = 2;
for my $statement ('DROP TABLE {T}', 'TRUNCATE {T}', 'ALTER TABLE events DETACH PARTITION {T}', q{SELECT summary_table_drop('by_day')}) {
    my $partition = 'events_' . ++$day;
    wait_for_free_slot();
    $doorman->query_safe('SELECT pg_advisory_lock(-1), pg_advisory_lock(-2)');
    $sql->(attach($day, '-1 || array_fill(1, ARRAY[10000]) || -2'));
    wait_until($node, 'postgres', q{SELECT count(*) = 1 FROM pg_locks WHERE NOT granted});

    if ($day == 3) {
        my $before = requests_logged($node);
        $sql->('INSERT INTO hits SELECT i, i FROM generate_series(1, 2000) i; DELETE FROM hits WHERE page = 1');
        is_right($sql, 'by_page', 'with no slot free, writes and reads go on');
        is(requests_logged($node), $before, 'and no second worker starts');
    }

    my $end = start_program([ 'psql', '-XAtq', "--command=$quiet SET lock_timeout = '30s'",
            '--command', $statement =~ s/\{T\}/$partition/r, $node->connstr('postgres') ]);
    wait_until($node, 'postgres', q{SELECT count(*) = 2 FROM pg_locks WHERE NOT granted});
    $doorman->query_safe('SELECT pg_advisory_unlock(-1)');
    is(($end->())[1], '', "the worker gives way to $statement" =~ s/\{T\}/$partition/r);
    $doorman->query_safe('SELECT pg_advisory_unlock(-2)');
    is_right($sql, 'by_day', 'and leaves the summary table right') if $statement =~ /\{T\}/;
}
$doorman->quit;

wait_for_free_slot();
$sql->('TABLE by_page');
ok($node->poll_query_until('postgres', status('by_page', 'stale = 0')), 'work that found no slot is done after the next read');
is_right($sql, 'by_page', 'and done right');
ok($node->poll_query_until('postgres', q{SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'summaries worker'}),
    'a worker ends when there is nothing to do');
is(join('', grep { /\b(?:WARNING|ERROR|FATAL|PANIC):/ } split /^/, slurp_file($node->logfile)), '', 'the log has no warning or error');

$sql->($quiet . q{SET ROLE keeper; SELECT summary_table_create('shares', 'SELECT day, sum(100 / amount) FROM events GROUP BY 1');}
    . attach(20, 'ARRAY[0]') . attach(21, 'ARRAY[1]'));
$sql->('SELECT FROM shares WHERE day = 21');
ok($node->poll_query_until('postgres', status('shares', q{uncovered = 1 AND reason LIKE '%events\_20 %'})),
    'a partition that cannot be summarised does not hold up the next');
like(slurp_file($node->logfile), qr/WARNING:  division by zero\n.*summarising public.events_20 for summary table public.shares/,
    'and the log names it');

$node->stop;
done_testing();
