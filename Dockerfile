ARG NODE_VERSION=22

FROM node:${NODE_VERSION}-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --include=dev --ignore-scripts && npm run build
# The workspaces are bundled into dist, so their links would lead nowhere.
RUN npm prune --omit=dev --ignore-scripts && rm -rf node_modules/@tutti && mkdir -m 700 tutti-data

FROM node:${NODE_VERSION}-bookworm-slim
WORKDIR /opt/tutti
COPY --from=build /source/package.json package.json
COPY --from=build /source/LICENSE LICENSE
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/bin bin
COPY --from=build /source/dist dist
# For the embedded database, which is used when there is no DATABASE_URL.
COPY --from=build --chown=1000:1000 /source/tutti-data tutti-data
ENV NODE_ENV=production PORT=3000
# The image's "node" account, by number so that an orchestrator can see that it is not root.
USER 1000:1000
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "bin/tutti.js"]
CMD ["serve"]
