-- Tables are sorted and filtered from the wafers' summaries. What still reads rows finds them by device and parameter,
-- and an index without the value holds each such key once: it is a tenth of the size, and quicker to add to.
DROP INDEX results_by_value, results_flagged;
CREATE INDEX results_by_measure ON results (tenant_id, project_id, device, setup, parameter) WHERE current;
