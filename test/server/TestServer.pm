# What the server tests share. They run from the root of the project, or of a copy of it.
package TestServer;

use strict;
use warnings;
use Exporter 'import';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;

our @EXPORT_OK = qw(start_server start_standby create_database reports_of run_file timed type_names);

# The server listens only on a Unix socket of its own. Further arguments are settings.
sub start_server {
    my ($name, @settings) = @_;
    my $node = PostgreSQL::Test::Cluster->new($name // 'main');
    $node->init(allows_streaming => 1, extra => [ '--encoding=UTF8', '--locale=C' ]);
    $node->append_conf('postgresql.conf', join "\n", "listen_addresses = ''", 'log_statement = none', @settings);
    $node->start;
    return $node;
}

sub start_standby {
    my ($primary) = @_;
    $primary->backup('base');
    my $standby = PostgreSQL::Test::Cluster->new('standby');
    $standby->init_from_backup($primary, 'base', has_streaming => 1);
    $standby->start;
    return $standby;
}

# Runs SQL and returns what it reports. Further arguments are for psql.
sub reports_of {
    my ($node, $database, $sql, @arguments) = @_;
    my $report;
    $node->psql($database, $sql, stderr => \$report, on_error_die => 1, extra_params => \@arguments);
    return $report =~ s/^psql:\S+ //mgr;
}

# The same for a file of sql/.
sub run_file {
    my ($node, $database, $name, @arguments) = @_;
    return reports_of($node, $database, slurp_file("sql/$name.sql"), @arguments);
}

# A database with the extension and the list of types. `options` are for CREATE DATABASE.
sub create_database {
    my ($node, $name, $options) = @_;
    $node->safe_psql('postgres', "CREATE DATABASE $name TEMPLATE template0 " . ($options // ''));
    run_file($node, $name, 'setup');
    return;
}

# `among` is a condition on summary_types.
sub type_names {
    my ($node, $database, $among) = @_;
    $among //= 'true';
    my @names = split /\n/, $node->safe_psql($database, "SELECT name FROM summary_types WHERE $among ORDER BY 1");
    die "there are no types\n" unless @names;
    return @names;
}

# A query as timed() in sql/setup.sql rewrites it, if it is about a window_sample.
sub timed {
    my ($node, $database, $query) = @_;
    return $query unless $query =~ /window_sample/;
    return $node->safe_psql($database, "SELECT timed(\$query\$$query\$query\$)");
}

1;
