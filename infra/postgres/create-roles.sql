-- For psql 15 or later, as a superuser, with OWNER_PASSWORD and APP_PASSWORD in the environment.
-- waferline_owner owns the tables and only migrates. The services run as waferline_app, which row-level security binds.
\set ON_ERROR_STOP on
\getenv owner_password OWNER_PASSWORD
\getenv app_password APP_PASSWORD

-- The server's log must not get the passwords.
SET log_statement = none;
SET log_min_error_statement = panic;
CREATE ROLE waferline_owner LOGIN NOSUPERUSER NOBYPASSRLS PASSWORD :'owner_password';
CREATE ROLE waferline_app LOGIN NOSUPERUSER NOBYPASSRLS PASSWORD :'app_password';

-- Names sort by their bytes, as in the embedded database.
CREATE DATABASE waferline OWNER waferline_owner TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C';
REVOKE ALL ON DATABASE waferline FROM PUBLIC;
GRANT CONNECT, TEMPORARY ON DATABASE waferline TO waferline_app;
