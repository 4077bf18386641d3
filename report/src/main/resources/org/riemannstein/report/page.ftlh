<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>rstein on ${space}</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 68rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; } h2 { font-size: 1.2rem; margin-top: 2rem; }
.scroll, pre { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: .3rem 1.2rem .3rem 0; border-bottom: 1px solid #ddd; white-space: nowrap; }
.answer { font-size: 1.15rem; }
.warning { border-left: 4px solid #d55e00; background: #fdf2e9; padding: .5rem .8rem; }
.figures { display: grid; gap: 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 28rem), 1fr)); margin-top: 2rem; }
figure { margin: 0; } figure.wide { grid-column: 1 / -1; } svg { width: 100%; height: auto; }
figcaption { font-size: .9rem; color: #444; } button { font: inherit; padding: .2rem .7rem; }
pre { background: #f5f5f5; padding: .8rem; font-size: .85rem; }
</style>
</head>
<body>
<#macro tabulate panels>
<#list panels?filter(panel -> panel.rows??) as table>
<#if table.title()?has_content><h2>${table.title()}</h2></#if>
<div class="scroll"><table>
<#list table.rows() as row><tr><#list row as cell><#if row?is_first><th>${cell}</th><#else><td>${cell}</td></#if></#list></tr>
</#list></table></div>
<#if table.caption()?has_content><p>${table.caption()}</p></#if>
</#list>
</#macro>
<#macro draw panels>
<#list panels?filter(panel -> panel.svg??)>
<div class="figures">
<#items as plot>
<figure data-name="${plot.name()}"<#if plot.svg()?keep_before(">")?matches(r"(?s).* width=.([7-9]\d\d|\d{4,})\W.*")> class="wide"</#if>>
<#if plot.title()?has_content><h2>${plot.title()}</h2></#if>
${plot.svg()?no_esc}
<figcaption>${plot.caption()} <button data-type="svg">Save SVG</button> <button data-type="png">Save PNG</button></figcaption>
</figure>
</#items>
</div>
</#list>
</#macro>
<#-- Where words give the answer, its plots come before its tables. -->
<#macro show panels>
<#list panels?filter(panel -> !panel.svg?? && !panel.rows??)>
<#items as words>
<#if words.title()?has_content><h2>${words.title()}</h2></#if>
<p class="answer">${words.caption()}</p>
</#items>
<@draw panels/><@tabulate panels/>
<#else>
<@tabulate panels/><@draw panels/>
</#list>
</#macro>
<h1>rstein on ${space}</h1>
<#list warnings as warning><p class="warning"><strong>${warning.code()}</strong>: ${warning.message()}</p>
<#else><p>No warnings.</p></#list>
<#list notes as note><p>Note: ${note}</p>
</#list>
<@show ANSWER/>
<details><summary>The points behind the answer</summary>
<@show POINTS/>
</details>
<@show RECORD/>
<h2>The job, with every default and choice</h2>
<pre>${job}</pre>
<script>
function save(blob, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
}
for (const button of document.querySelectorAll('button')) {
  button.addEventListener('click', () => {
    const figure = button.closest('figure');
    const svg = figure.querySelector('svg');
    const name = figure.dataset.name + '.' + button.dataset.type;
    const blob = new Blob([new XMLSerializer().serializeToString(svg)], {type: 'image/svg+xml'});
    if (button.dataset.type === 'svg') return save(blob, name);
    const image = new Image();
    image.onload = () => {
      const canvas = document.createElement('canvas');
      canvas.width = 3 * svg.viewBox.baseVal.width;
      canvas.height = 3 * svg.viewBox.baseVal.height;
      canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
      canvas.toBlob(png => save(png, name));
    };
    image.src = URL.createObjectURL(blob);
  });
}
</script>
</body>
</html>
