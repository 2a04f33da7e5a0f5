// The other names of the languages of highlight.js. It knows them only once a language is loaded, which is too late
// to decide what to load. A test holds this list to the installed version.
const NAMES = `
  actionscript:as angelscript:asc apache:apacheconf applescript:osascript arduino:ino armasm:arm
  xml:html,xhtml,rss,atom,xjb,xsd,xsl,plist,wsf,svg asciidoc:adoc autohotkey:ahk axapta:x++ bash:sh,zsh brainfuck:bf
  c:h capnproto:capnp clean:icl,dcl clojure:clj,edn cmake:cmake.in coffeescript:coffee,cson,iced cos:cls
  cpp:cc,c++,h++,hpp,hh,hxx,cxx crmsh:crm,pcmk crystal:cr csharp:cs,c# markdown:md,mkdown,mkd
  delphi:dpr,dfm,pas,pascal diff:patch django:jinja dns:bind,zone dockerfile:docker dos:bat,batch,cmd dust:dst
  elixir:ex,exs ruby:rb,gemspec,podspec,thor,irb erlang:erl excel:xlsx,xls fortran:f90,f95
  freedesktop:desktop,systemd fsharp:fs,f# gams:gms gauss:gss gcode:nc gherkin:feature go:golang graphql:gql
  handlebars:hbs,html.hbs,html.handlebars,htmlbars haskell:hs haxe:hx http:https hy:hylang inform7:i7 ini:toml
  java:jsp javascript:js,jsx,mjs,cjs jboss-cli:wildfly-cli json:jsonc,json5 julia-repl:jldoctest
  kotlin:kt,kts,ktm,ktx lasso:lassoscript latex:tex livescript:ls lua:pluto makefile:mk,mak,make mathematica:mma,wl
  mercury:m,moo mipsasm:mips perl:pl,pm moonscript:moon nestedtext:nt nginx:nginxconf nix:nixos
  objectivec:mm,objc,obj-c,obj-c++,objective-c++ openscad:scad pf:pf.conf pgsql:postgres,postgresql
  plaintext:text,txt powershell:pwsh,ps,ps1 processing:pde protobuf:proto puppet:pp purebasic:pb,pbi
  python:py,gyp,ipython python-repl:pycon q:k,kdb qml:qt reasonml:re roboconf:graph,instances routeros:mikrotik
  rust:rs scheme:scm scilab:sci shell:console,shellsession smalltalk:st sml:ml stan:stanfuncs stata:do,ado
  step21:p21,step,stp stylus:styl yaml:yml tcl:tk twig:craftcms typescript:ts,tsx,mts,cts vbnet:vb vbscript:vbs
  verilog:v,sv,svh xl:tao xquery:xpath,xq,xqm zephir:zep`;

let byAlias: Map<string, string> | undefined;

/** The name of the file that has a language, for any of its names in lower case. */
export function languageFile(name: string): string {
  byAlias ??= new Map(
    NAMES.trim()
      .split(/\s+/)
      .flatMap((entry) => {
        const [file, ...aliases] = entry.split(/[:,]/);
        return aliases.map((alias): [string, string] => [alias, file]);
      }),
  );
  return byAlias.get(name) ?? name;
}
