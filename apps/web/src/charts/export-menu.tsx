import { ActionIcon, Menu } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { saveFile } from '../shared/save-file';
import { pngOf, type PlotImage } from './image';
import { csvOf, type PlotTable } from './table';

export interface Exports {
  title: string;
  /** Of saved files, without an extension. */
  name: string;
  /** For an SVG of the page, see `imageOfDrawings`. */
  image(): PlotImage | Promise<PlotImage>;
  table(): PlotTable;
}

export function ExportMenu({ title, name, image, table }: Exports): ReactNode {
  const [opened, setOpened] = useState(false);
  const [failure, setFailure] = useState<string>();
  const formats = {
    svg: async () => (await image()).svg,
    png: async () => pngOf(await image()),
    csv: async () => csvOf(table()),
  };
  const save = async (format: string, content: () => Promise<Blob | string>): Promise<void> => {
    setFailure(undefined);
    try {
      saveFile(`${name}.${format}`, await content());
    } catch (error) {
      setFailure(`Not saved: ${error instanceof Error ? error.message : String(error)}`);
      setOpened(true);
    }
  };
  return (
    <Menu position="bottom-end" shadow="md" opened={opened} onChange={setOpened}>
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={`Save ${title}`}
          title="Save as SVG, PNG or CSV"
        >
          <IconDownload size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(formats).map(([format, content]) => (
          <Menu.Item key={format} onClick={() => void save(format, content)}>
            Save as {format.toUpperCase()}
          </Menu.Item>
        ))}
        {failure && <Menu.Label role="alert">{failure}</Menu.Label>}
      </Menu.Dropdown>
    </Menu>
  );
}
