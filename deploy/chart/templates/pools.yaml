{{- $taken := list }}
{{- range $name, $pool := .Values.pools }}
{{- $taken = concat $taken $pool.queues }}
{{- $args := list "run" "worker" "--queues" (join "," $pool.queues) }}
{{- if has "catalogue" $pool.queues }}
{{- if ne (sortAlpha $pool.queues | join ",") "catalogue,read" }}
{{- fail (printf "pools.%s: the pool that takes catalogue takes read and nothing else" $name) }}
{{- end }}
{{- $args = list "run" "ingest" }}
{{- end }}
{{- $values := mergeOverwrite (deepCopy $.Values.poolDefaults) $pool }}
{{ include "waferline.service" (dict "root" $ "component" $name "values" $values "args" $args) }}
{{- end }}

{{- range list "read" "catalogue" "analyse" "statistics" "verify" "extract" "check" "reproduce" }}
{{- if not (has . $taken) }}
{{- fail (printf "No pool takes %s, so those tasks would wait for ever" .) }}
{{- end }}
{{- end }}
