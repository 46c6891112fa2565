# One image for `serve`, `run SERVICE` and `admin`. Build it from the repository's root.
ARG NODE_IMAGE=node:20.20.2-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# No install script is needed, and Prisma's would download from outside the registry.
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build

FROM ${NODE_IMAGE} AS packages
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# --omit=dev would keep Prisma's tools and TypeScript, which are optional peers of its client. Versions stay as locked.
RUN npm pkg delete devDependencies && npm install --ignore-scripts --omit=peer
# This makes the links to PostgreSQL's libraries, which a read-only container could not.
RUN npm rebuild "@embedded-postgres/linux-$(node -p process.arch)"

FROM ${NODE_IMAGE}
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ngspice tini \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node -m 700 /data \
  && ln -s /app/bin/waferline.js /usr/local/bin/waferline
WORKDIR /app
COPY --from=packages /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/bin bin
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/dist dist
# The account `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV NODE_ENV=production WAFERLINE_DATA_DIR=/data WAFERLINE_NGSPICE=ngspice WAFERLINE_OPS_PORT=9464
EXPOSE 4280 9464
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.WAFERLINE_OPS_PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
# tini reaps the simulators that a killed process leaves.
ENTRYPOINT ["tini", "--", "waferline"]
CMD ["serve", "--host", "0.0.0.0"]
