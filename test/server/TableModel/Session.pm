# One connection of the model. It logs its statements, dies of any error or warning that is not
# expected, and knows enough of its transaction for the model never to wait for a lock.
package TableModel::Session;

use strict;
use warnings;
use DBI;

my $EXPECTED_WARNING = qr/has history that may be of/;

# `number` is 0 or 1, and `log` an array that both sessions append to.
sub new {
    my ($class, $node, $number, $log) = @_;
    my $self = bless { node => $node, number => $number, log => $log }, $class;
    $self->reconnect;
    return $self;
}

sub reconnect {
    my ($self) = @_;
    $self->{handle}->disconnect if $self->{handle};
    $self->note('-- a new connection');
    $self->{handle} = DBI->connect('dbi:Pg:' . $self->{node}->connstr('model') =~ s/'//gr =~ tr/ /;/r,
        '', '', { PrintError => 0, RaiseError => 1, pg_enable_utf8 => 0 });
    $self->{prepared} = {};
    $self->{transaction} = undef;
    return;
}

sub start_afresh {
    my ($self) = @_;
    $self->run('DISCARD ALL');
    $self->{prepared} = {};
    return;
}

sub number { my ($self) = @_; return $self->{number} }
sub version { my ($self) = @_; return int $self->{handle}{pg_server_version} / 10_000 }

sub note {
    my ($self, $text) = @_;
    push @{ $self->{log} }, "/* session $self->{number} */ $text";
    return;
}

sub fail_on_warning {
    my ($warning) = @_;
    die $warning if $warning !~ $EXPECTED_WARNING;
    return;
}

# Warnings come from inside libpq, which must be left to return.
sub call {
    my ($self, $method, @arguments) = @_;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, @_ };
    my $result = $self->{handle}->$method(@arguments);
    fail_on_warning($_) for @warnings;
    return $result;
}

sub run {
    my ($self, @statements) = @_;
    for my $statement (@statements) {
        $self->note("$statement;");
        $self->call(do => $statement);
    }
    return;
}

# The first column of a query.
sub column {
    my ($self, $query) = @_;
    $self->note("$query;");
    return @{ $self->call(selectcol_arrayref => $query, { pg_direct => 1 }) };
}

sub value {
    my ($self, $query) = @_;
    return ($self->column($query))[0];
}

sub copy {
    my ($self, $target, @lines) = @_;
    $self->run("COPY $target FROM STDIN");
    push @{ $self->{log} }, @lines, '\.';
    $self->call(pg_putcopydata => "$_\n") for @lines;
    $self->call('pg_putcopyend');
    return;
}

# The name of a prepared statement for a query.
sub prepared {
    my ($self, $query) = @_;
    my $prepared = $self->{prepared};
    if (!$prepared->{$query}) {
        my $name = 'query_' . keys %{$prepared};
        $self->run("PREPARE $name AS $query");
        $prepared->{$query} = $name;
    }
    return $prepared->{$query};
}

# What is noted of an open transaction:
#
#   isolation      its level
#   undo           for itself and each savepoint, a function that takes back its changes to the model
#   has_locks      it has used the tables, so the other session cannot change their structure
#   is_exclusive   it has changed their structure, so the other session cannot use them
#   has_refreshed  the other session cannot refresh
#   is_behind      the other session may have written what its snapshot does not see
#   missed_change  or have changed the structure
sub begin {
    my ($self, $isolation) = @_;
    $self->run("BEGIN ISOLATION LEVEL $isolation", q{SELECT 'takes a snapshot'});
    $self->{transaction} = { isolation => $isolation, undo => [undef] };
    return;
}

sub end {
    my ($self, $command) = @_;
    $self->run($command);
    $self->undo_from(0) if $command eq 'ROLLBACK';
    $self->{transaction} = undef;
    return;
}

sub in_transaction { my ($self) = @_; return defined $self->{transaction} }
sub isolation { my ($self) = @_; return $self->noted('isolation') || 'READ COMMITTED' }
sub keeps_snapshot { my ($self) = @_; return $self->isolation ne 'READ COMMITTED' }

sub noted {
    my ($self, $fact) = @_;
    return $self->in_transaction && $self->{transaction}{$fact};
}

sub mark {
    my ($self, @facts) = @_;
    return if !$self->in_transaction;
    $self->{transaction}{$_} = 1 for @facts;
    return;
}

sub savepoints { my ($self) = @_; return $self->in_transaction ? $#{ $self->{transaction}{undo} } : 0 }

sub savepoint {
    my ($self) = @_;
    push @{ $self->{transaction}{undo} }, undef;
    return $self->run('SAVEPOINT level_' . $self->savepoints);
}

sub release {
    my ($self, $level) = @_;
    splice @{ $self->{transaction}{undo} }, $level;
    return $self->run("RELEASE level_$level");
}

sub roll_back_to {
    my ($self, $level) = @_;
    $self->undo_from($level);
    return $self->run("ROLLBACK TO level_$level");
}

# Each level keeps the first function that it is given, which restores the oldest state.
sub on_rollback {
    my ($self, $undo) = @_;
    return if !$self->in_transaction;
    $_ //= $undo for @{ $self->{transaction}{undo} };
    return;
}

sub undo_from {
    my ($self, $level) = @_;
    my ($undo) = splice @{ $self->{transaction}{undo} }, $level;
    push @{ $self->{transaction}{undo} }, undef;
    $undo->() if $undo;
    return;
}

1;
