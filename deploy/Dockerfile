# From the repository's root: docker build --file deploy/Dockerfile --tag gatekeeper .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm run build && npm pack --ignore-scripts --pack-destination /tmp

FROM node:24-bookworm-slim
COPY --from=build /tmp/gatekeeper-*.tgz /tmp/
# Without its install script sqlite3 has no binary, and Node's own SQLite is used.
RUN npm install --global --ignore-scripts /tmp/gatekeeper-*.tgz \
  && rm /tmp/gatekeeper-*.tgz \
  && install --directory --owner node --mode 700 /var/lib/gatekeeper
USER node
ENV GATEKEEPER_HOME=/var/lib/gatekeeper GATEKEEPER_POLICY=/etc/gatekeeper/policy.yaml
VOLUME /var/lib/gatekeeper
EXPOSE 8080
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8080/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["gatekeeper"]
CMD ["serve", "--listen", "0.0.0.0:8080"]
