-- One script for H2 and PostgreSQL. Columns of type bytea hold JSON or a binary form that carries its own version.

-- Its one row is locked to admit a fit or a dataset, and to delete a dataset.
CREATE TABLE admission_lock (id integer PRIMARY KEY);
INSERT INTO admission_lock VALUES (1);

CREATE TABLE dataset (
    id           varchar(36) PRIMARY KEY,
    owner        varchar NOT NULL,
    name         varchar NOT NULL,
    row_count    integer NOT NULL,
    column_count integer NOT NULL,
    heap_bytes   bigint NOT NULL,
    stored_bytes bigint NOT NULL,
    created_at   timestamp with time zone NOT NULL
);
CREATE INDEX dataset_by_owner ON dataset (owner, created_at);

-- What the reader guessed and found, so that describing a dataset does not load it.
CREATE TABLE dataset_profile (
    dataset_id varchar(36) PRIMARY KEY REFERENCES dataset (id) ON DELETE CASCADE,
    content    bytea NOT NULL
);

-- The table itself. With H2 it stays empty, and each table is a file beside the database.
CREATE TABLE dataset_chunk (
    dataset_id varchar(36) NOT NULL REFERENCES dataset (id) ON DELETE CASCADE,
    chunk      integer NOT NULL,
    content    bytea NOT NULL,
    PRIMARY KEY (dataset_id, chunk)
);

-- A finished fit outlives its dataset, so dataset_id is no foreign key. Whatever is large has a table of its own,
-- because an update writes the whole row again.
CREATE TABLE fit (
    id              varchar(36) PRIMARY KEY,
    owner           varchar NOT NULL,
    dataset_id      varchar(36) NOT NULL,
    loss            varchar NOT NULL,
    status          varchar NOT NULL,
    brief_request   bytea NOT NULL,
    notes           bytea NOT NULL,
    idempotency_key varchar,
    request_digest  varchar,
    attempts        integer DEFAULT 0 NOT NULL,
    solve_seconds   double precision DEFAULT 0 NOT NULL,
    stored_bytes    bigint NOT NULL,
    created_at      timestamp with time zone NOT NULL,
    started_at      timestamp with time zone,
    advanced_at     timestamp with time zone,
    finished_at     timestamp with time zone
);
CREATE INDEX fit_by_owner ON fit (owner, created_at);
CREATE INDEX fit_by_status ON fit (status, created_at);
CREATE INDEX fit_by_idempotency_key ON fit (idempotency_key);

CREATE TABLE fit_request (
    fit_id  varchar(36) PRIMARY KEY REFERENCES fit (id) ON DELETE CASCADE,
    content bytea NOT NULL
);

-- The jobs of an unfinished fit: step 0 fits all rows, and each later one is a piece of its cross-validation.
-- fence names the latest run of a step; an earlier run can write nothing. progress is a share of the whole fit.
CREATE TABLE fit_step (
    fit_id   varchar(36) NOT NULL REFERENCES fit (id) ON DELETE CASCADE,
    step     integer NOT NULL,
    fence    bigint DEFAULT 0 NOT NULL,
    done     boolean DEFAULT FALSE NOT NULL,
    progress double precision DEFAULT 0 NOT NULL,
    outcome  bytea,
    PRIMARY KEY (fit_id, step)
);

CREATE TABLE fit_header (
    fit_id  varchar(36) PRIMARY KEY REFERENCES fit (id) ON DELETE CASCADE,
    content bytea NOT NULL
);

CREATE TABLE fit_point (
    fit_id  varchar(36) NOT NULL REFERENCES fit (id) ON DELETE CASCADE,
    point   integer NOT NULL,
    content bytea NOT NULL,
    PRIMARY KEY (fit_id, point)
);

-- One report on completeness and uniqueness for each point that was asked about.
CREATE TABLE fit_diagnosis (
    fit_id  varchar(36) NOT NULL REFERENCES fit (id) ON DELETE CASCADE,
    point   integer NOT NULL,
    content bytea NOT NULL,
    PRIMARY KEY (fit_id, point)
);

-- The queue, with the columns that db-scheduler expects.
CREATE TABLE scheduled_tasks (
    task_name            varchar NOT NULL,
    task_instance        varchar NOT NULL,
    task_data            bytea,
    execution_time       timestamp with time zone NOT NULL,
    picked               boolean NOT NULL,
    picked_by            varchar,
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat       timestamp with time zone,
    version              bigint NOT NULL,
    priority             smallint,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX task_by_time ON scheduled_tasks (execution_time);
