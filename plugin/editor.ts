import type ts from "typescript";
import { type ExtendedService, extendService, extendSyntaxService } from "../language-service/index.js";
import { type Entry, type Settings, settingsOf, type TypeScript } from "../program/index.js";

/** Marks a project as served. tsconfig.json and an extension may each load a copy, and a reload loads them again. */
const SERVED = Symbol.for("keelson.served");
const REPORT = "_keelson:report";

type Project = ts.server.Project & { [SERVED]?: Partial<ExtendedService> };
type Session = ts.server.Session & { [SERVED]?: true };

export function forEditor(ts: TypeScript): ts.server.PluginModule {
  return {
    create({ languageService: service, project, session, config }) {
      const { serverMode, logger } = project.projectService;
      if ((project as Project)[SERVED] || serverMode === ts.LanguageServiceMode.Syntactic) return service;
      // Without an entry, it was an extension or a flag that loaded the plugin.
      const settings = (): Settings => settingsOf(project.getCompilerOptions(), config as Entry);
      const environment = { ts, service, settings, log: (message: string) => logger.info(`keelson: ${message}`) };
      const extended =
        serverMode === ts.LanguageServiceMode.Semantic
          ? extendService(environment)
          : { service: extendSyntaxService(environment, (fileName) => isInstalled(ts, fileName)) };
      (project as Project)[SERVED] = extended;
      if (session) answerReports(ts, session, project.projectService);
      return extended.service;
    },
  };
}

function isInstalled(ts: TypeScript, fileName: string): boolean {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler };
  return !!ts.resolveModuleName("keelson", fileName, options, ts.sys).resolvedModule;
}

function answerReports(ts: TypeScript, session: Session, projects: ts.server.ProjectService): void {
  if (session[SERVED]) return;
  session[SERVED] = true;
  session.addProtocolHandler(REPORT, (request) => {
    const { file, line, offset, subject } = request.arguments as ts.server.protocol.FileLocationRequestArgs & {
      subject: "statement" | "schema";
    };
    const fileName = ts.server.toNormalizedPath(file);
    const project: Project | undefined = projects.getDefaultProjectForFile(fileName, true);
    const position = project?.getScriptInfo(fileName)?.lineOffsetToPosition(line, offset) ?? 0;
    const response = project?.[SERVED]?.report?.(subject, fileName, position);
    return {
      response: response ?? { problem: "Keelson's plugin is not running for this file." },
      responseRequired: true,
    };
  });
}
